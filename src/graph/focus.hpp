// The part of a graph where a result is wanted, so that passes can skip the rest.
#pragma once

#include "graph/graph.hpp"

namespace afc {

class Focus {
public:
  explicit Focus(const Graph &graph);

  // On the rows whose weight is not zero.
  void set(Vector weights);

  [[nodiscard]] const Vector &weights() const { return weights_; }
  // For each slice, whether it has such a row, and whether such a slice or another rank reads it.
  [[nodiscard]] const std::uint8_t *wanted() const { return wanted_.data(); }
  [[nodiscard]] const std::uint8_t *read() const { return read_.data(); }
  [[nodiscard]] double share() const { return share_; } // of the slices that are read

private:
  Vector weights_;
  std::vector<std::uint8_t> wanted_, read_, beside_ghosts_;
  double share_ = 1;
};

} // namespace afc
