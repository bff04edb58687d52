#include "graph/vector_algebra.hpp"

#include "graph/vector_kernels.hpp"

#include <cmath>

namespace afc {

void fill(Vector &out, double value) {
  out.graph().for_rows([&out, value](std::int32_t row) { out[row] = value; });
}

void scale(Vector &out, double a, const Vector &x) { combine(out, a, x, 0, {}); }

Vector copy_of(const Vector &x) {
  Vector result(x.graph());
  copy(result, x);
  return result;
}

void combine(Vector &out, double a, const Vector &x, double b, const Vector &y) {
  combine(out, a, x, b, y, {});
}

void combine(Vector &out, double a, const Vector &x, double b, const Vector &y,
             const Vector &factor) {
  out.graph().run(kernels::combine, {out.data(), a, x.data(), b, y.data(), factor.data()});
}

double dot(const Vector &x, const Vector &y) {
  double sum = x.graph().run(kernels::inner_product, {x.data(), y.data(), 1}).sum;
  x.graph().halo().reduce(AFC_SUM, 1, &sum);
  return sum;
}

double norm(const Vector &x) {
  const Totals plain = x.graph().reduce(kernels::inner_product, {x.data(), x.data(), 1});
  const double peak = plain.peak();
  if (peak == 0 || (peak > 1e-100 && peak < 1e100))
    return std::sqrt(plain.sum);
  return peak *
         std::sqrt(x.graph().reduce(kernels::inner_product, {x.data(), x.data(), 1 / peak}).sum);
}

Totals range_of(const Vector &x) {
  return x.graph().reduce(kernels::inner_product, {x.data(), x.data(), 0});
}

} // namespace afc
