#pragma once

#include "graph/packed.hpp"

#include <array>

namespace afc {

// k_ij = -v_j . c_ij, TVD (20). `slots` is where the diagonals start.
struct GroupTransport {
  double *transport;
  std::int32_t slots;
  int dim;
  std::array<const double *, 3> gradient, velocity;
};
AFC_KERNEL(group_transport, GroupTransport)

// D from K, and L = K + D + S. Low: the least entry of L or S off the diagonal.
struct Upwinding {
  double *artificial;
  PackedTarget low_order;
  const double *transport, *diffusion; // S may be null
  const std::int32_t *transposed;
  std::int32_t slots;
  bool skew;               // GP (9) in place of (8)
  const double *threshold; // of the entropy fix, for each row; may be null
};
AFC_KERNEL(upwind, Upwinding)

// out_i = factor * the largest |k_ij| or |k_ji| off the diagonal.
struct LocalSpeed {
  double *out;
  const double *transport;
  const std::int32_t *transposed;
  double factor;
};
AFC_KERNEL(local_speed, LocalSpeed)

// k_ji in the place of k_ij, and a bit for each slot that is set where i is upwind of j.
struct Orientation {
  double *reverse;
  std::uint8_t *upwind;
  const double *transport;
  const std::int32_t *transposed;
  const double *number; // of each row's node: the lower is upwind where k_ij = k_ji
};
AFC_KERNEL(orient, Orientation)

// out_i = base_i + factor_i * the sum of a_ij (x_i - x_j).
struct Differences {
  double *out;
  const double *base, *factor, *a, *x;
};
AFC_KERNEL(add_differences, Differences)

} // namespace afc
