// Jacobi sweeps, for small steps. On an M-matrix each iterate keeps the bounds of the last.
#pragma once

#include "linear/accuracy.hpp"
#include "linear/system_matrix.hpp"

namespace afc {

// Needs a contraction below 1.
LinearResult solve_by_sweeps(const SystemMatrix &a, const Vector &b, Vector &x, Accuracy accuracy);

} // namespace afc
