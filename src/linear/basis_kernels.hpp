#pragma once

#include "graph/slices.hpp"

namespace afc {

// sums[k] = the sum of (scale x)(scale vectors[k]) over a range of rows that starts a slice.
struct Projection {
  double *sums;
  const double *x;
  const double *const *vectors;
  int count;
  double scale;
};
AFC_DECLARE_FOR_EACH_ISA(void project_rows(const Projection &arguments, Range rows))

// out = x + the sum of weights[k] * vectors[k] or, `from_x`, of weights[k] * (vectors[k] - x).
struct Expansion {
  double *out;
  const double *x;
  const double *const *vectors;
  const double *weights;
  int count;
  bool from_x;
};
AFC_KERNEL(expand, Expansion)

} // namespace afc
