// Zero-based compressed rows with sorted columns. A matrix is a Vector of values on a Pattern.
#pragma once

#include "support/types.hpp"

namespace afc_test {

struct Pattern {
  Indices row_ptr{0};
  Indices col_idx;

  int32_t n() const { return static_cast<int32_t>(row_ptr.size()) - 1; }
  int32_t nnz() const { return row_ptr.back(); }
  // The position of entry ij, or -1.
  int32_t find(int32_t i, int32_t j) const;
};

Vector multiply(const Pattern &pattern, const Vector &matrix, const Vector &u);
Vector row_sums(const Pattern &pattern, const Vector &matrix);
// Needs a symmetric pattern.
Vector transposed(const Pattern &pattern, const Vector &matrix);

Vector scaled(double factor, Vector x);
// x + factor * y
Vector added(Vector x, double factor, const Vector &y);

} // namespace afc_test
