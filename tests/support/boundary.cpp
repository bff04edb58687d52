#include "support/boundary.hpp"

#include <afc.h>

#include <algorithm>
#include <cmath>

namespace afc_test {
namespace {

std::vector<Indices> local_facets(int shape) {
  switch (shape) {
  case AFC_SEGMENT:
    return {{0}, {1}};
  case AFC_TRIANGLE:
    return {{0, 1}, {1, 2}, {2, 0}};
  case AFC_QUADRILATERAL:
    return {{0, 1}, {1, 2}, {2, 3}, {3, 0}};
  case AFC_TETRAHEDRON:
    return {{0, 1, 2}, {0, 1, 3}, {0, 2, 3}, {1, 2, 3}};
  default:
    return {{0, 1, 2, 3}, {4, 5, 6, 7}, {0, 1, 5, 4}, {1, 2, 6, 5}, {2, 3, 7, 6}, {3, 0, 4, 7}};
  }
}

Point outward_normal(const Mesh &mesh, int32_t cell, const Indices &facet) {
  const Corners x = mesh.corners(cell);
  Point normal{1, 0, 0};
  if (mesh.dim == 2)
    normal = cross(difference(x[facet[1]], x[facet[0]]), {0, 0, 1});
  if (mesh.dim == 3)
    normal = cross(difference(x[facet[2]], x[facet[0]]),
                   difference(x[facet[3 % facet.size()]], x[facet[1]]));
  const double side = dot(normal, difference(x[facet[0]], mesh.centre(cell)));
  for (double &component : normal)
    component *= std::copysign(mesh.dim == 3 ? 0.5 : 1.0, side);
  return normal;
}

Indices select_nodes(const Mesh &mesh,
                     const std::function<bool(const Point &, const Facet &)> &selects) {
  Indices nodes;
  for (const Facet &facet : boundary_facets(mesh))
    for (const int32_t node : facet.nodes)
      if (selects(mesh.points[node], facet))
        nodes.push_back(node);
  std::sort(nodes.begin(), nodes.end());
  nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
  return nodes;
}

} // namespace

std::vector<Facet> boundary_facets(const Mesh &mesh) {
  const CellsAtNodes cells_at(mesh);
  const std::vector<Indices> shape_facets = local_facets(mesh.shape);
  std::vector<Facet> facets;
  Indices nodes;
  for (int32_t c = 0, count = mesh.cell_count(); c < count; ++c)
    for (const Indices &local : shape_facets) {
      nodes.clear();
      for (const int32_t a : local)
        nodes.push_back(mesh.cell(c)[a]);
      const auto is_neighbour = [&](int32_t other) {
        return other != c && std::all_of(nodes.begin() + 1, nodes.end(), [&](int32_t node) {
                 return std::binary_search(cells_at[node].begin(), cells_at[node].end(), other);
               });
      };
      if (std::none_of(cells_at[nodes[0]].begin(), cells_at[nodes[0]].end(), is_neighbour))
        facets.push_back({nodes, outward_normal(mesh, c, local)});
    }
  return facets;
}

Indices boundary_nodes(const Mesh &mesh, const Region &part) {
  return select_nodes(mesh, [&](const Point &point, const Facet &) { return part(point); });
}

Indices inflow_nodes(const Mesh &mesh, const VectorField &velocity) {
  return select_nodes(mesh, [&](const Point &point, const Facet &facet) {
    const Point v = velocity(point);
    return dot(v, facet.normal) < -1e-12 * std::sqrt(dot(v, v) * dot(facet.normal, facet.normal));
  });
}

} // namespace afc_test
