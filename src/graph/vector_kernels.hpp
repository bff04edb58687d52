#pragma once

#include "graph/slices.hpp"

namespace afc {

// out = (a x + b y) * factor, where y and factor may be null.
struct Combination {
  double *out;
  double a;
  const double *x;
  double b;
  const double *y;
  const double *factor;
};
AFC_KERNEL(combine, Combination)

// Sum: of (scale x)(scale y). Range: of x.
struct InnerProduct {
  const double *x, *y;
  double scale;
};
AFC_KERNEL(inner_product, InnerProduct)

// out[row] = values[stride * index[row]]; a null index is the identity. Sum: zero if all are
// finite.
struct NodalIntake {
  double *out;
  const double *values;
  const std::int32_t *index;
  std::ptrdiff_t stride;
};
AFC_KERNEL(take_nodal, NodalIntake)

// out[place] = scale * values[entry[place]], or 0 where there is no entry. `slots` is where the
// diagonal starts. High: the largest magnitude off the diagonal. Low: minus that on it.
// Sum: the number of identity rows.
struct MatrixIntake {
  double *out;
  const double *values;
  const std::int32_t *entry;
  std::int32_t slots;
  double scale;
};
AFC_KERNEL(take_matrix, MatrixIntake)

// Sum: zero if scale * values is finite throughout. The range is one of values, not of slices.
struct FiniteCheck {
  const double *values;
  double scale;
};
AFC_KERNEL(check_finite, FiniteCheck)

} // namespace afc
