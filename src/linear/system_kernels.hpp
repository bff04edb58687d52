#pragma once

#include "graph/packed.hpp"

namespace afc {

// Row i of the matrix is diagonal_i on the diagonal, and -weight_i * op_ij off it.
struct SystemView {
  PackedView op;
  const double *diagonal, *weight;
  const double *inverse; // 1 / the larger of the diagonal and the rest of the row
};

// The arrays of mass - step * op, with identity rows where `free` is 0. `mass` may be null.
// High: the factor by which a Jacobi sweep shrinks any error.
// Low: the least share of its mass by which a row is diagonally dominant.
struct SystemSetUp {
  double *diagonal, *weight, *inverse;
  PackedView op;
  const double *mass, *free;
  double step;
};
AFC_KERNEL(set_up_system, SystemSetUp)

struct SystemPass {
  double *out;
  SystemView a;
  const double *b, *x;
};
// out = the next Jacobi iterate. High: the largest change.
AFC_KERNEL(jacobi_sweep, SystemPass)
// out = b - A x, where b may be null. High: the largest |out_i| * inverse_i. Sum: zero if finite.
AFC_KERNEL(system_residual, SystemPass)

} // namespace afc
