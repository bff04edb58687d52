// BiCGSTAB on the row-scaled system.
#pragma once

#include "linear/accuracy.hpp"
#include "linear/system_matrix.hpp"

namespace afc {

LinearResult solve_by_krylov(const SystemMatrix &a, const Vector &b, Vector &x, Accuracy accuracy,
                             int max_iterations);

} // namespace afc
