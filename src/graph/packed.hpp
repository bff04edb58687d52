// A matrix without its groups of zeros, for repeated products. For pure convection these are half
// of L. Each block of slices packs its groups to the front of its own storage.
#pragma once

#include "graph/slices.hpp"

namespace afc {

template <class Integer, class Real> struct PackedArrays {
  Integer *extent; // of each slice: its first packed group, and the one after its last
  Integer *origin; // of each packed group: its group in the layout, and that group's run
  Real *values;    // eight for each packed group
  Real *diagonal;  // of each row
  Real *magnitude; // of each row: the sum of |a_ij| off the diagonal
};
using PackedView = PackedArrays<const std::int32_t, const double>;
using PackedTarget = PackedArrays<std::int32_t, double>;

} // namespace afc
