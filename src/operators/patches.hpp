// Tools for work on the patch of neighbours around each node.
#pragma once

#include "operators/geometry.hpp"

#include <new>

namespace afc {

inline Point operator-(const Point &a, const Point &b) {
  return {a[0] - b[0], a[1] - b[1], a[2] - b[2]};
}
inline Point operator*(double factor, const Point &a) {
  return {factor * a[0], factor * a[1], factor * a[2]};
}
inline double dot(const Point &a, const Point &b) {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}
inline Point cross(const Point &a, const Point &b) {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}
inline double length(const Point &a) { return std::sqrt(dot(a, a)); }

// Calls visit(row, scratch) for each owned row, from all threads. Visits may throw, and then the
// lowest such row's exception comes out.
template <class Scratch, class Visit> void for_patches(const Graph &graph, const Visit &visit) {
  const Totals failed = graph.over_slices([&](Range range) {
    std::int32_t row = range.begin * slice_rows;
    try {
      for (Scratch scratch; row < std::min(range.end * slice_rows, graph.owned()); ++row)
        visit(row, scratch);
      return Totals{};
    } catch (const std::exception &) {
      return Totals{.sum = 1, .low = static_cast<double>(row)};
    }
  });
  if (failed.sum == 0)
    return;
  Scratch scratch;
  visit(static_cast<std::int32_t>(failed.low), scratch);
  throw std::bad_alloc(); // the one failure that need not recur
}

} // namespace afc
