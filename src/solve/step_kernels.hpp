#pragma once

#include "linear/system_kernels.hpp"

namespace afc {

// rhs = (M_L + explicit_step L) u + dt b, or the Dirichlet value, and guess = the Jacobi iterate
// that follows u. `source` may be null. Range: of u and the guess.
struct ExplicitPart {
  double *rhs, *guess;
  SystemView a;
  const double *mass, *free, *source, *dirichlet, *u;
  double explicit_step, dt;
};
AFC_KERNEL(explicit_part, ExplicitPart)

// rate = mobility * (L u + b), and (u - old) / dt where the mobility is 0. `source` and `old` may
// be null.
struct LowOrderRate {
  double *rate;
  PackedView low_order;
  const double *u, *source, *mobility, *old;
  double dt;
};
AFC_KERNEL(low_order_rate, LowOrderRate)

} // namespace afc
