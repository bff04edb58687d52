#include "support/mesh_changes.hpp"

#include "support/boundary.hpp"
#include "support/random.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace afc_test {
namespace {

// For each node and direction, the smallest extent of a cell at that node.
std::vector<Point> local_spacings(const Mesh &mesh) {
  std::vector<Point> spacings(mesh.points.size(), {HUGE_VAL, HUGE_VAL, HUGE_VAL});
  for (int32_t c = 0; c < mesh.cell_count(); ++c) {
    const Corners corners = mesh.corners(c);
    for (int d = 0; d < mesh.dim; ++d) {
      double extent = 0;
      for (int a = 1; a < mesh.vertices_per_cell(); ++a)
        extent = std::max(extent, std::abs(corners[a][d] - corners[0][d]));
      for (const int32_t node : mesh.cell(c))
        spacings[node][d] = std::min(spacings[node][d], extent);
    }
  }
  return spacings;
}

Mesh without_unused_nodes(Mesh mesh) {
  const CellsAtNodes cells_at(mesh);
  Indices new_number(mesh.points.size());
  std::vector<Point> kept;
  for (int32_t i = 0; i < mesh.nodes(); ++i) {
    new_number[i] = static_cast<int32_t>(kept.size());
    if (!cells_at[i].empty())
      kept.push_back(mesh.points[i]);
  }
  mesh.points = std::move(kept);
  for (int32_t &node : mesh.cells)
    node = new_number[node];
  return mesh;
}

void join_sides(Mesh &mesh, int d) {
  double low = HUGE_VAL;
  double high = -HUGE_VAL;
  for (const Point &point : mesh.points) {
    low = std::min(low, point[d]);
    high = std::max(high, point[d]);
  }
  std::map<Point, int32_t> low_side;
  for (int32_t i = 0; i < mesh.nodes(); ++i)
    if (mesh.points[i][d] == low)
      low_side[mesh.points[i]] = i;
  for (int32_t &node : mesh.cells)
    if (Point image = mesh.points[node]; image[d] == high) {
      image[d] = low;
      node = low_side.at(image);
    }
  mesh.periods[d] = high - low;
}

} // namespace

Mesh distorted(Mesh mesh, double strength, uint64_t seed, const Region &keeps_x) {
  std::vector<Point> spacings = local_spacings(mesh);
  for (const int32_t node : boundary_nodes(mesh))
    spacings[node] = {};
  Random random(seed);
  for (int32_t i = 0; i < mesh.nodes(); ++i) {
    if (keeps_x(mesh.points[i]))
      spacings[i][0] = 0;
    for (int d = 0; d < mesh.dim; ++d)
      mesh.points[i][d] += strength * random.uniform(-0.5, 0.5) * spacings[i][d];
  }
  return mesh;
}

Mesh periodic(Mesh mesh, std::array<bool, 3> directions) {
  for (int d = 0; d < mesh.dim; ++d)
    if (directions[d])
      join_sides(mesh, d);
  return without_unused_nodes(std::move(mesh));
}

Mesh renumbered(Mesh mesh, const Indices &new_number) {
  const std::vector<Point> old_points = mesh.points;
  for (int32_t i = 0; i < mesh.nodes(); ++i)
    mesh.points[new_number[i]] = old_points[i];
  for (int32_t &node : mesh.cells)
    node = new_number[node];
  return mesh;
}

Mesh shuffled(Mesh mesh, uint64_t seed) {
  const Indices new_number = Random(seed).permutation(mesh.nodes());
  return renumbered(std::move(mesh), new_number);
}

Mesh perforated(Mesh mesh, const Region &hole) {
  Indices kept;
  for (int32_t c = 0; c < mesh.cell_count(); ++c)
    if (!hole(mesh.centre(c)))
      kept.insert(kept.end(), mesh.cell(c).begin(), mesh.cell(c).end());
  mesh.cells = std::move(kept);
  return without_unused_nodes(std::move(mesh));
}

} // namespace afc_test
