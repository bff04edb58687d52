// The cells of all shapes in one sequence, and their lengths, areas or volumes.
#pragma once

#include "operators/geometry.hpp"

#include <span>

namespace afc {

// Calls visit(number, shape, the vertices' rows), in the order of the shapes' constants.
template <class Visit> void for_cells(const Geometry &geometry, const Visit &visit) {
  std::size_t number = 0;
  for (int shape = 0; shape < shapes; ++shape) {
    const std::span<const std::int32_t> rows = geometry.cells.at(shape);
    const std::size_t corners = shape_vertices.at(shape);
    for (std::size_t first = 0; first < rows.size(); first += corners)
      visit(number++, AFC_SEGMENT + shape, rows.subspan(first, corners));
  }
}

// Quadrilaterals and hexahedra take the midpoint rule.
std::vector<double> cell_sizes(const Geometry &geometry);

} // namespace afc
