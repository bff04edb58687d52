#include "graph/matrix_kernels.hpp"
#include "graph/packed.simd.hpp"

namespace afc::AFC_ISA {

Totals pack_sum(const Slices &slices, const MatrixSum &arguments, Range range) {
  const auto at = [s = arguments](std::ptrdiff_t place) {
    Vec sum = 0.0;
    for (int k = 0; k < s.count; ++k)
      sum += s.factors[k] * Vec::load(s.matrices[k] + place);
    return sum;
  };
  return pack_rows(
      slices, range, arguments.out,
      [at](const Rows &, const Link &link, Vec &) { return at(link.slot()); },
      [at, slots = arguments.slots](const Rows &i, Vec) { return at(slots + i.first()); });
}

Totals packed_product(const Slices &slices, const PackedProduct &arguments, Range range) {
  return for_rows(slices, range, [p = arguments](const Rows &i) {
    const Vec sum = off_diagonal_product(i, p.a, p.x) + i[p.a.diagonal] * i[p.x] + i.or_zero(p.b);
    i.set(p.out, p.factor != nullptr ? sum * i[p.factor] : sum);
  });
}

} // namespace afc::AFC_ISA
