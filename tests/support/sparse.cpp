#include "support/sparse.hpp"

namespace afc_test {

int32_t Pattern::find(int32_t i, int32_t j) const {
  for (int32_t k = row_ptr[i]; k < row_ptr[i + 1]; ++k)
    if (col_idx[k] == j)
      return k;
  return -1;
}

Vector multiply(const Pattern &pattern, const Vector &matrix, const Vector &u) {
  Vector product(pattern.n());
  for (int32_t i = 0; i < pattern.n(); ++i)
    for (int32_t k = pattern.row_ptr[i]; k < pattern.row_ptr[i + 1]; ++k)
      product[i] += matrix[k] * u[pattern.col_idx[k]];
  return product;
}

Vector row_sums(const Pattern &pattern, const Vector &matrix) {
  return multiply(pattern, matrix, Vector(pattern.n(), 1));
}

Vector transposed(const Pattern &pattern, const Vector &matrix) {
  Vector result(matrix.size());
  for (int32_t i = 0; i < pattern.n(); ++i)
    for (int32_t k = pattern.row_ptr[i]; k < pattern.row_ptr[i + 1]; ++k)
      result[k] = matrix.at(pattern.find(pattern.col_idx[k], i));
  return result;
}

Vector scaled(double factor, Vector x) {
  for (double &value : x)
    value *= factor;
  return x;
}

Vector added(Vector x, double factor, const Vector &y) {
  for (size_t i = 0; i < x.size(); ++i)
    x[i] += factor * y.at(i);
  return x;
}

} // namespace afc_test
