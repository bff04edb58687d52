#include "linear/basis_kernels.hpp"
#include "graph/rows.simd.hpp"

namespace afc::AFC_ISA {
namespace {

// Several vectors at once, so that their additions overlap.
template <int width> AFC_FLATTEN void project_some(const Projection &p, int first, Range rows) {
  std::array<std::array<Vec, slice_parts>, width> sums{};
  std::ptrdiff_t row = rows.begin;
  for (; row + slice_rows <= rows.end; row += slice_rows)
#pragma GCC unroll 4
    for (int part = 0; part < slice_parts; ++part) {
      const Vec x = p.scale * Vec::load(p.x + row + part * lanes);
#pragma GCC unroll 4
      for (int k = 0; k < width; ++k)
        sums[k][part] += x * (p.scale * Vec::load(p.vectors[first + k] + row + part * lanes));
    }
  for (int k = 0; k < width; ++k) {
    double sum = 0;
    for (int lane = 0; lane < slice_rows; ++lane)
      sum += sums[k][lane / lanes][lane % lanes];
    for (std::ptrdiff_t rest = row; rest < rows.end; ++rest)
      sum += (p.scale * p.x[rest]) * (p.scale * p.vectors[first + k][rest]);
    p.sums[first + k] = sum;
  }
}

} // namespace

void project_rows(const Projection &arguments, Range rows) {
  int first = 0;
  for (; first + 4 <= arguments.count; first += 4)
    project_some<4>(arguments, first, rows);
  if (first + 2 <= arguments.count) {
    project_some<2>(arguments, first, rows);
    first += 2;
  }
  if (first < arguments.count)
    project_some<1>(arguments, first, rows);
}

Totals expand(const Slices &slices, const Expansion &arguments, Range range) {
  return for_rows(slices, range, [e = arguments](const Rows &i) {
    const Vec x = i[e.x];
    const Vec origin = e.from_x ? x : Vec(0.0);
    Vec sum = 0.0;
    for (int k = 0; k < e.count; ++k)
      sum += e.weights[k] * (i[e.vectors[k]] - origin);
    i.set(e.out, x + sum);
  });
}

} // namespace afc::AFC_ISA
