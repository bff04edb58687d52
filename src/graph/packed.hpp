// A matrix without its zeros, for repeated products. For pure convection these are half of L. On a
// grid whole groups are zero and drop out; elsewhere each row closes up by itself. Each block of
// slices packs its groups to the front of its own storage.
#pragma once

#include "graph/slices.hpp"

namespace afc {

template <class Integer, class Real> struct PackedArrays {
  Integer *extent; // of each slice: its first packed group, and the one after its last
  Integer *run;    // of each packed group, as in Slices
  Integer *column; // eight for each packed group, but set only where it is no run
  Real *values;    // eight for each packed group
  Real *diagonal;  // of each row
  Real *magnitude; // of each row: the sum of |a_ij| off the diagonal
};
using PackedView = PackedArrays<const std::int32_t, const double>;
using PackedTarget = PackedArrays<std::int32_t, double>;

} // namespace afc
