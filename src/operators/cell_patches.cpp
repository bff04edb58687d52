#include "operators/cell_patches.hpp"

#include <numeric>

namespace afc {
namespace {

struct Shape {
  int dim, side_size, side_count;
  std::array<std::array<int, 4>, 6> sides;
};

constexpr std::array<Shape, shapes> shape_table{{
    {1, 1, 2, {{{0}, {1}}}},
    {2, 2, 3, {{{0, 1}, {1, 2}, {2, 0}}}},
    {2, 2, 4, {{{0, 1}, {1, 2}, {2, 3}, {3, 0}}}},
    {3, 3, 4, {{{0, 1, 2}, {0, 1, 3}, {0, 2, 3}, {1, 2, 3}}}},
    {3,
     4,
     6,
     {{{0, 1, 2, 3}, {4, 5, 6, 7}, {0, 1, 5, 4}, {1, 2, 6, 5}, {2, 3, 7, 6}, {3, 0, 4, 7}}}},
}};

} // namespace

CellPatches::CellPatches(const Graph &graph, const Geometry &geometry, std::string_view purpose)
    : graph_(&graph), geometry_(&geometry) {
  int dim = 0;
  for (int shape = 0; shape < shapes; ++shape)
    if (!geometry.cells.at(shape).empty())
      dim = shape_table.at(shape).dim;
  if (dim == 0)
    fail(AFC_ERROR_MISSING_DATA, purpose, " needs the cells: pass them to afc_set_cells first.");
  if (dim > geometry.dim)
    fail(AFC_ERROR_MISSING_DATA, "The cells have ", dim, " dimensions, but afc_set_coordinates ",
         "was called with dim = ", geometry.dim, ". Check dim, and the shape in afc_set_cells.");

  const auto for_corners = [&](const auto &visit) {
    for (int shape = 0; shape < shapes; ++shape) {
      const std::vector<std::int32_t> &rows = geometry.cells.at(shape);
      const int size = shape_vertices.at(shape);
      for (std::int64_t k = 0; shape_table.at(shape).dim == dim && k < std::ssize(rows); ++k)
        visit(rows[k],
              Corner{static_cast<std::int32_t>(k / size), static_cast<std::uint8_t>(shape)});
    }
  };
  start_.assign(graph.owned() + 2, 0);
  for_corners([&](std::int32_t row, Corner corner) {
    ++start_[row + 2];
    all_triangles_ = all_triangles_ && corner.shape == AFC_TRIANGLE - AFC_SEGMENT;
    widest_side_ = std::max(widest_side_, shape_table.at(corner.shape).side_size);
  });
  std::partial_sum(start_.begin(), start_.end(), start_.begin());
  corners_.resize(start_.back());
  for_corners([&](std::int32_t row, Corner corner) { corners_[start_[row + 1]++] = corner; });
}

void CellPatches::far_sides(std::int32_t row, std::vector<FarSide> &sides) const {
  sides.clear();
  for (std::int64_t k = start_[row]; k < start_[row + 1]; ++k) {
    const Corner corner = corners_[k];
    const Shape &shape = shape_table.at(corner.shape);
    const std::int32_t *const rows = geometry_->cells.at(corner.shape).data() +
                                     std::ptrdiff_t{corner.cell} * shape_vertices.at(corner.shape);
    for (int s = 0; s < shape.side_count; ++s) {
      FarSide side{shape.side_size, {}};
      bool far = true;
      for (int v = 0; v < side.size; ++v) {
        side.rows.at(v) = rows[shape.sides.at(s).at(v)];
        far = far && side.rows.at(v) != row;
      }
      if (far)
        sides.push_back(side);
    }
  }
}

std::int32_t CellPatches::slot(std::int32_t row, std::int32_t vertex) const {
  const Layout &layout = graph_->layout();
  const std::int32_t place = layout.find(layout.node_of_row[row], layout.node_of_row[vertex]);
  if (place == none)
    fail(AFC_ERROR_PATTERN, "Nodes ", graph_->host_number(row), " and ",
         graph_->host_number(vertex),
         " share a cell, but no matrix has an entry for them. Check the numbers in afc_set_cells. "
         "If zeros were dropped, pass the consistent mass matrix to afc_set_matrix_format.");
  return place;
}

} // namespace afc
