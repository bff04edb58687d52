// Kernels' access to packed matrices.
#pragma once

#include "graph/packed.hpp"
#include "graph/rows.simd.hpp"

namespace afc::AFC_ISA {

// The sum of a_ij x_j off the diagonal.
inline Vec off_diagonal_product(const Rows &i, const PackedView &a, const double *x) {
  Vec sum = 0.0;
  for (std::ptrdiff_t k = a.extent[2 * i.slice]; k < a.extent[2 * i.slice + 1]; ++k) {
    const Link link{i.slices.column, a.origin[2 * k], a.origin[2 * k + 1], i.offset};
    sum += Vec::load(a.values + k * slice_rows + i.offset) * link.at(x);
  }
  return sum;
}

// Packs the matrix whose entries are entry(rows, link, carry) and diagonal(rows, carry). The carry
// starts at zero in each row, and is theirs to use. Low: the least entry off the diagonal.
template <class Entry, class Diagonal>
AFC_FLATTEN Totals pack_rows(const Slices slices, Range range, const PackedTarget out,
                             const Entry entry, const Diagonal diagonal) {
  Tally tally;
  std::ptrdiff_t next = slices.start[range.begin];
  for (std::ptrdiff_t slice = range.begin; slice < range.end; ++slice) {
    std::array<Vec, slice_parts> magnitude{};
    std::array<Vec, slice_parts> carry{};
    out.extent[2 * slice] = static_cast<std::int32_t>(next);
    const std::int32_t end = slices.start[slice + 1];
    for (std::int32_t group = slices.start[slice]; group < end; ++group) {
      unsigned nonzero = 0;
      for (int part = 0; part < slice_parts; ++part) {
        const Rows i{slices, tally, slice, part * lanes};
        const Vec value = entry(i, i.link(group), carry[part]);
        value.store(out.values + next * slice_rows + i.offset);
        magnitude[part] += abs(value);
        tally.bound_below(value);
        nonzero |= (!(value == 0.0)).bits();
      }
      out.origin[2 * next] = group;
      out.origin[2 * next + 1] = slices.run[group];
      next += nonzero != 0 ? 1 : 0;
    }
    out.extent[2 * slice + 1] = static_cast<std::int32_t>(next);
    for (int part = 0; part < slice_parts; ++part) {
      const Rows i{slices, tally, slice, part * lanes};
      i.set(out.magnitude, magnitude[part]);
      i.set(out.diagonal, diagonal(i, carry[part]));
    }
  }
  return tally.totals();
}

} // namespace afc::AFC_ISA
