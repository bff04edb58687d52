#include "support/mesh.hpp"

#include <afc.h>

#include <cmath>

namespace afc_test {
namespace {

// How a box is cut into cells. Bit d of a corner's number is its position in direction d.
struct BoxCut {
  int dim;
  int shape;
  Indices corners;
};

BoxCut cut_of(Cells kind) {
  switch (kind) {
  case Cells::segments:
    return {1, AFC_SEGMENT, {0, 1}};
  case Cells::rising_triangles:
    return {2, AFC_TRIANGLE, {0, 1, 3, 0, 3, 2}};
  case Cells::falling_triangles:
    return {2, AFC_TRIANGLE, {0, 1, 2, 1, 3, 2}};
  case Cells::quadrilaterals:
    return {2, AFC_QUADRILATERAL, {0, 1, 3, 2}};
  case Cells::tetrahedra:
    return {3, AFC_TETRAHEDRON, {0, 1, 3, 7, 0, 3, 2, 7, 0, 2, 6, 7,
                                 0, 6, 4, 7, 0, 4, 5, 7, 0, 5, 1, 7}};
  default:
    return {3, AFC_HEXAHEDRON, {0, 1, 3, 2, 4, 5, 7, 6}};
  }
}

} // namespace

int Mesh::vertices_per_cell() const {
  return shape == AFC_QUADRILATERAL || shape == AFC_HEXAHEDRON ? 1 << dim : dim + 1;
}

std::span<const int32_t> Mesh::cell(int32_t index) const {
  const size_t count = vertices_per_cell();
  return {cells.data() + index * count, count};
}

Corners Mesh::corners(int32_t index) const {
  Corners result{};
  const auto vertices = cell(index);
  for (size_t a = 0; a < vertices.size(); ++a) {
    result[a] = points[vertices[a]];
    for (int d = 0; d < dim; ++d)
      if (periods[d] > 0)
        result[a][d] -= periods[d] * std::round((result[a][d] - result[0][d]) / periods[d]);
  }
  return result;
}

Point Mesh::centre(int32_t index) const {
  Point mean{};
  for (const Point &corner : corners(index))
    for (int d = 0; d < dim; ++d)
      mean[d] += corner[d] / vertices_per_cell();
  return mean;
}

Vector Mesh::coordinates() const {
  return interpolate_vectors(*this, [](const Point &p) { return p; });
}

CellsAtNodes::CellsAtNodes(const Mesh &mesh)
    : starts(mesh.points.size() + 1), cells(mesh.cells.size()) {
  for (const int32_t node : mesh.cells)
    ++starts[node + 1];
  for (int32_t i = 0; i < mesh.nodes(); ++i)
    starts[i + 1] += starts[i];
  Indices next = starts;
  for (int32_t c = 0, count = mesh.cell_count(); c < count; ++c)
    for (const int32_t node : mesh.cell(c))
      cells[next[node]++] = c;
}

Vector equal_spacing(double from, double to, int cells) {
  return graded_spacing(from, to, cells, 1);
}

Vector graded_spacing(double from, double to, int cells, double ratio) {
  Vector lines{0};
  for (double width = 1; static_cast<int>(lines.size()) <= cells; width *= ratio)
    lines.push_back(lines.back() + width);
  const double total = lines.back();
  for (double &line : lines)
    line = from + (to - from) * line / total;
  lines.back() = to;
  return lines;
}

Vector shishkin_spacing(double from, double transition, double to, int cells_each) {
  Vector lines = equal_spacing(from, transition, cells_each);
  const Vector rest = equal_spacing(transition, to, cells_each);
  lines.insert(lines.end(), rest.begin() + 1, rest.end());
  return lines;
}

Mesh tensor_mesh(Cells kind, const Vector &x, const Vector &y, const Vector &z) {
  const BoxCut cut = cut_of(kind);
  Mesh mesh;
  mesh.dim = cut.dim;
  mesh.shape = cut.shape;
  const Vector ys = cut.dim > 1 ? y : Vector{0};
  const Vector zs = cut.dim > 2 ? z : Vector{0};
  const auto nx = static_cast<int32_t>(x.size());
  const auto ny = static_cast<int32_t>(ys.size());
  const auto nz = static_cast<int32_t>(zs.size());
  for (int32_t k = 0; k < nz; ++k)
    for (int32_t j = 0; j < ny; ++j)
      for (int32_t i = 0; i < nx; ++i) {
        const int32_t node = mesh.nodes();
        mesh.points.push_back({x[i], ys[j], zs[k]});
        if (i + 1 == nx || (cut.dim > 1 && j + 1 == ny) || (cut.dim > 2 && k + 1 == nz))
          continue;
        for (const int32_t corner : cut.corners)
          mesh.cells.push_back(node + corner % 2 + nx * (corner / 2 % 2 + ny * (corner / 4)));
      }
  return mesh;
}

Mesh unit_mesh(Cells kind, int cells) {
  const Vector lines = equal_spacing(0, 1, cells);
  return tensor_mesh(kind, lines, lines, lines);
}

Vector interpolate(const Mesh &mesh, const ScalarField &field) {
  Vector values;
  values.reserve(mesh.points.size());
  for (const Point &point : mesh.points)
    values.push_back(field(point));
  return values;
}

Vector interpolate_vectors(const Mesh &mesh, const VectorField &field) {
  Vector values;
  values.reserve(mesh.points.size() * mesh.dim);
  for (const Point &point : mesh.points) {
    const Point value = field(point);
    values.insert(values.end(), value.begin(), value.begin() + mesh.dim);
  }
  return values;
}

} // namespace afc_test
