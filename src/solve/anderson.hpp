// Anderson mixing: the combination of the latest iterates whose correction is smallest.
#pragma once

#include "solve/solver_settings.hpp"

#include <array>

namespace afc {

class Anderson {
public:
  Anderson(const Graph &graph, int depth, double relaxation);

  // Moves x on, given the correction that the plain iteration would add to it.
  void advance(Vector &x, const Vector &correction);
  void forget() { stored_ = 0, has_last_ = false; }

private:
  static constexpr int capacity = IterationSettings::max_anderson_depth;
  using Row = std::array<double, capacity>;

  void remember(const Vector &image, const Vector &correction);
  [[nodiscard]] Row solve_normal_equations(Row right_side) const;

  int depth_;
  double relaxation_;
  int stored_ = 0, next_ = 0;
  bool has_last_ = false;
  Vector last_image_, last_correction_;
  // Differences between successive iterates, scaled so that those of the corrections have norm 1.
  std::array<Vector, capacity> image_steps_, correction_steps_;
  std::array<Row, capacity> gram_{};
};

} // namespace afc
