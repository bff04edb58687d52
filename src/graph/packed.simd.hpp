// Kernels' access to packed matrices.
#pragma once

#include "graph/packed.hpp"
#include "graph/rows.simd.hpp"

namespace afc::AFC_ISA {

// The sum of a_ij x_j off the diagonal.
inline Vec off_diagonal_product(const Rows &i, const PackedView &a, const double *x) {
  Vec sum = 0.0;
  for (std::ptrdiff_t k = a.extent[2 * i.slice]; k < a.extent[2 * i.slice + 1]; ++k) {
    const Link link{a.column, k, a.run[k], i.offset};
    sum += link.entry(a.values) * link.at(x);
  }
  return sum;
}

// Moves each row's nonzeros to the front of the groups from `first` up to `last`, none of which is
// a run, and returns where they then end.
inline std::ptrdiff_t close_up_rows(const PackedTarget &a, std::ptrdiff_t first,
                                    std::ptrdiff_t last) {
  std::array<std::ptrdiff_t, slice_rows> next{};
  for (int lane = 0; lane < slice_rows; ++lane)
    next[lane] = first * slice_rows + lane;
  for (std::ptrdiff_t k = first; k < last; ++k)
    for (int lane = 0; lane < slice_rows; ++lane) {
      const std::ptrdiff_t from = k * slice_rows + lane;
      const double value = std::exchange(a.values[from], 0.0);
      a.values[next[lane]] = value;
      a.column[next[lane]] = a.column[from];
      next[lane] += value != 0 ? slice_rows : 0;
    }
  std::ptrdiff_t end = 0;
  for (const std::ptrdiff_t place : next)
    end = place > end ? place : end;
  return end / slice_rows;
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
    const std::ptrdiff_t first = next;
    bool has_run = false;
    bool has_zero = false;
    const std::int32_t end = slices.start[slice + 1];
    for (std::int32_t group = slices.start[slice]; group < end; ++group) {
      unsigned nonzero = 0;
      for (int part = 0; part < slice_parts; ++part) {
        const Rows i{slices, tally, slice, part * lanes};
        const Vec value = entry(i, i.link(group), carry[part]);
        value.store(streamed(out.values + next * slice_rows + i.offset));
        magnitude[part] += abs(value);
        tally.bound_below(value);
        nonzero |= (!(value == 0.0)).bits() << static_cast<unsigned>(i.offset);
      }
      const std::int32_t run = slices.run[group];
      out.run[next] = run;
      if (run < 0)
        __builtin_memcpy(out.column + next * slice_rows,
                         slices.column + std::ptrdiff_t{group} * slice_rows,
                         slice_rows * sizeof(std::int32_t));
      has_run = has_run || run >= 0;
      has_zero = has_zero || (nonzero != 0 && nonzero != 0xFF);
      next += nonzero != 0 ? 1 : 0;
    }
    if (has_zero && !has_run)
      next = close_up_rows(out, first, next);
    out.extent[2 * slice] = static_cast<std::int32_t>(first);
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
