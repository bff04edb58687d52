// Flexible GMRES on the row-scaled system, for any operator and preconditioner.
#pragma once

#include "linear/accuracy.hpp"
#include "linear/linear_map.hpp"

namespace afc {

struct KrylovSystem {
  LinearMap multiply, precondition;
  const Vector &row_scale;
};

// Finds e with A e = r, until the Euclidean norm of the scaled residual has fallen by `reduction`
// or a restart gains nothing. The result's residual is the reduction reached.
LinearResult gmres(const KrylovSystem &system, const Vector &r, Vector &e, double reduction,
                   std::int64_t max_iterations);

} // namespace afc
