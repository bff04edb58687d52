// Meshes of one cell shape, and tensor-product grids.
#pragma once

#include "support/types.hpp"

#include <span>

namespace afc_test {

using Corners = std::array<Point, 8>;

struct Mesh {
  int dim = 0;
  int shape = 0; // AFC_SEGMENT to AFC_HEXAHEDRON
  std::vector<Point> points;
  Indices cells; // zero-based vertices, cell by cell, in VTK's order
  Point periods{};

  int32_t nodes() const { return static_cast<int32_t>(points.size()); }
  int vertices_per_cell() const;
  int32_t cell_count() const { return static_cast<int32_t>(cells.size() / vertices_per_cell()); }
  std::span<const int32_t> cell(int32_t index) const;
  // The points of a cell, all on the same side of a periodic seam.
  Corners corners(int32_t index) const;
  Point centre(int32_t index) const;
  // [nodes * dim], as afc_set_coordinates takes them.
  Vector coordinates() const;
};

// The cells at node i are cells[starts[i]] to cells[starts[i + 1] - 1].
struct CellsAtNodes {
  explicit CellsAtNodes(const Mesh &mesh);
  std::span<const int32_t> operator[](int32_t node) const {
    return {cells.data() + starts[node], cells.data() + starts[node + 1]};
  }
  Indices starts, cells;
};

enum class Cells {
  segments,
  rising_triangles,  // diagonals like a slash
  falling_triangles, // diagonals like a backslash
  quadrilaterals,
  tetrahedra, // six in each box
  hexahedra
};

// Grid lines: equally spaced; each cell `ratio` times its predecessor; or equally spaced with
// `cells_each` cells on either side of `transition`.
Vector equal_spacing(double from, double to, int cells);
Vector graded_spacing(double from, double to, int cells, double ratio);
Vector shishkin_spacing(double from, double transition, double to, int cells_each);

// Nodes are numbered with x running fastest. Lines beyond the cells' dimension are ignored.
Mesh tensor_mesh(Cells kind, const Vector &x, const Vector &y = {}, const Vector &z = {});

// The unit interval, square or cube, with `cells` boxes in each direction.
Mesh unit_mesh(Cells kind, int cells);

// A field's values at the nodes; for vectors [nodes * dim], node by node.
Vector interpolate(const Mesh &mesh, const ScalarField &field);
Vector interpolate_vectors(const Mesh &mesh, const VectorField &field);

} // namespace afc_test
