#include "linear/system_kernels.hpp"
#include "graph/packed.simd.hpp"

namespace afc::AFC_ISA {

Totals set_up_system(const Slices &slices, const SystemSetUp &arguments, Range range) {
  return for_rows(slices, range, [s = arguments](const Rows &i) {
    const Mask fixed = i[s.free] == 0.0;
    const Vec diagonal = select(fixed, 1.0, i.or_zero(s.mass) - s.step * i[s.op.diagonal]);
    const Vec weight = select(fixed, 0.0, s.step);
    const Vec rest = weight * i[s.op.magnitude];
    const Vec size = max(abs(diagonal), rest);
    const Vec inverse = 1.0 / select(size > 0.0, size, 1.0);
    i.set(s.diagonal, diagonal);
    i.set(s.weight, weight);
    i.set(s.inverse, inverse);
    i.tally.bound_above(select(diagonal > rest, rest * inverse, 1.0));
    if (s.mass != nullptr)
      i.tally.bound_below(select(fixed, 1.0, (diagonal - rest) / i[s.mass]));
  });
}

Totals jacobi_sweep(const Slices &slices, const SystemPass &arguments, Range range) {
  return for_rows(slices, range, [p = arguments](const Rows &i) {
    const Vec x = (i[p.b] + i[p.a.weight] * off_diagonal_product(i, p.a.op, p.x)) * i[p.a.inverse];
    i.set(p.out, x);
    i.tally.bound_above(abs(x - i[p.x]));
  });
}

Totals system_residual(const Slices &slices, const SystemPass &arguments, Range range) {
  return for_rows(slices, range, [p = arguments](const Rows &i) {
    const Vec r = i.or_zero(p.b) - i[p.a.diagonal] * i[p.x] +
                  i[p.a.weight] * off_diagonal_product(i, p.a.op, p.x);
    i.set(p.out, r);
    i.tally.bound_above(abs(r) * i[p.a.inverse]);
    i.add_to_sum(0.0 * r);
  });
}

} // namespace afc::AFC_ISA
