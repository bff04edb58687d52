#include "operators/cell_sizes.hpp"

namespace afc {
namespace {

// The columns of a cell's Jacobian at its centre, as weights of the vertices.
struct ReferenceShape {
  int dim;
  double reference_size;
  std::array<std::array<double, 8>, 3> weights;
};
constexpr std::array<ReferenceShape, shapes> reference_shapes{{
    {1, 1, {{{-1, 1}}}},
    {2, 1.0 / 2, {{{-1, 1, 0}, {-1, 0, 1}}}},
    {2, 1.0 / 4, {{{-1, 1, 1, -1}, {-1, -1, 1, 1}}}},
    {3, 1.0 / 6, {{{-1, 1, 0, 0}, {-1, 0, 1, 0}, {-1, 0, 0, 1}}}},
    {3,
     1.0 / 64,
     {{{-1, 1, 1, -1, -1, 1, 1, -1}, {-1, -1, 1, 1, -1, -1, 1, 1}, {-1, -1, -1, -1, 1, 1, 1, 1}}}},
}};

double size_of(const Geometry &geometry, const ReferenceShape &shape,
               std::span<const std::int32_t> rows) {
  std::array<Point, 3> axes{};
  for (std::size_t vertex = 1; vertex < rows.size(); ++vertex) {
    const Point offset = geometry.offset(rows[0], rows[vertex]);
    for (int axis = 0; axis < shape.dim; ++axis)
      for (int d = 0; d < 3; ++d)
        axes[axis][d] += shape.weights[axis][vertex] * offset[d];
  }
  const auto &[a, b, c] = axes;
  const Point normal{a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2],
                     a[0] * b[1] - a[1] * b[0]};
  const double spanned = shape.dim == 1 ? std::hypot(a[0], a[1], a[2])
                         : shape.dim == 2
                             ? std::hypot(normal[0], normal[1], normal[2])
                             : std::abs(normal[0] * c[0] + normal[1] * c[1] + normal[2] * c[2]);
  return shape.reference_size * spanned;
}

} // namespace

std::vector<double> cell_sizes(const Geometry &geometry) {
  std::vector<double> sizes(geometry.cell_count());
  for_cells(geometry, [&](std::size_t cell, int shape, std::span<const std::int32_t> rows) {
    sizes[cell] = size_of(geometry, reference_shapes.at(shape - AFC_SEGMENT), rows);
  });
  return sizes;
}

} // namespace afc
