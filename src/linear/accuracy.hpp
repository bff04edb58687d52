#pragma once

#include <algorithm>
#include <cstdint>

namespace afc {

// When a linear solve may stop. Residuals are scaled row by row, and measured by their largest.
struct Accuracy {
  double reduction; // of the initial guess's residual
  double floor;     // in the units of the solution

  [[nodiscard]] double target(double initial) const { return std::max(reduction * initial, floor); }
};

struct LinearResult {
  std::int64_t iterations = 0;
  double residual = 0;
  bool converged = true;
};

} // namespace afc
