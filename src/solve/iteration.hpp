// The state of a nonlinear solve, which any method may carry on: the iterate, its residual, the
// best iterate so far, and the rules for stopping.
#pragma once

#include "solve/corrected_system.hpp"

namespace afc {

// How residuals are measured. A step takes the largest row, in the units of u and relative to its
// spread. A steady solve takes the Euclidean norm, relative to `reference`.
struct Measure {
  bool by_rows;
  SolutionScale scale;
  double reference = 0;
};

struct Iterate {
  Vector x, r;
  double largest = infinity;  // of r, in the units of u; NaN unless finite
  double residual = infinity; // as it is measured
};

class Iteration {
public:
  Iteration(Model &model, CorrectedSystem &equations, Vector first, const Measure &measure);

  Model &model;
  CorrectedSystem &equations;
  const Measure &measure;

  [[nodiscard]] Iterate evaluate(Vector x) const;
  // Counts an iteration that has led to `next`. One that is not finite leads back to the best.
  void accept(Iterate next);
  void return_to_best();

  [[nodiscard]] const Iterate &current() const { return current_; }
  [[nodiscard]] double least() const { return least_; }
  [[nodiscard]] int count() const { return count_; }
  [[nodiscard]] int since_best() const { return count_ - best_count_; }
  [[nodiscard]] bool converged() const { return converged_; }
  [[nodiscard]] bool over() const {
    return converged_ || stopped_ || count_ >= model.settings.iteration.max_iterations;
  }

  Vector take_best() { return std::move(best_.empty() ? current_.x : best_); }

private:
  void judge();

  Iterate current_;
  Vector best_; // empty while the current iterate is the best
  double least_ = infinity;
  int count_ = 0, best_count_ = 0;
  bool converged_ = false, stopped_ = false;
};

} // namespace afc
