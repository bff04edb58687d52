#include "operators/upstream_stencils.hpp"

#include "graph/transfer.hpp"
#include "operators/patches.hpp"

namespace afc {
namespace {

using Weights = std::array<double, 4>;

// A ray that misses a cell by this much runs along the boundary, but for inexact coordinates.
constexpr double near_miss = 1e-6;
// A smaller share of the weights is rounding.
constexpr double negligible = 1e-13;

// The rays from a node through a far side, or through one half of a quadrilateral one.
struct Cone {
  FarSide side;
  std::array<Point, 3> dual; // to the offsets of the side's first vertices
  Point fourth;              // the offset of a quadrilateral's remaining vertex

  // The multiples of those offsets that add up to `ray`.
  [[nodiscard]] Weights weights(const Point &ray) const {
    return {dot(dual[0], ray), dot(dual[1], ray), dot(dual[2], ray), 0};
  }

  // How far inside the ray is: negative outside.
  [[nodiscard]] double depth(const Point &ray) const {
    const Weights w = weights(ray);
    return *std::min_element(w.begin(), w.begin() + std::min(side.size, 3)) /
           (std::abs(w[0]) + std::abs(w[1]) + std::abs(w[2]));
  }

  // Moves weight to the fourth vertex, at the same sum of offsets, until w0 w2 = w1 w3 as for
  // bilinear basis functions.
  [[nodiscard]] Weights bilinear(Weights w) const {
    const Weights v = weights(fourth);
    if (v[0] <= 0 || v[1] >= 0 || v[2] <= 0) // not convex as seen from the node
      return w;
    const double a = v[0] * v[2] + v[1];
    const double b = w[0] * v[2] + w[2] * v[0] + w[1];
    const double c = w[0] * w[2];
    const double moved = 2 * c / (b + std::sqrt(std::max(b * b - 4 * a * c, 0.0)));
    return {w[0] - moved * v[0], w[1] - moved * v[1], w[2] - moved * v[2], moved};
  }
};

struct Patch {
  std::vector<FarSide> sides;
  std::vector<Cone> cones;

  // A flat cone has no ray of its own, and is left out.
  void add_cone(const Geometry &geometry, std::int32_t row, const FarSide &side) {
    std::array<Point, 4> x{};
    for (int k = 0; k < side.size; ++k)
      x.at(k) = geometry.offset(row, side.rows.at(k));
    Cone cone{side, {}, x[3]};
    if (side.size == 2)
      x[2] = cross(x[0], x[1]);
    for (int k = 0; k < std::min(side.size, 3); ++k) {
      const Point normal = side.size == 1 ? x[0] : cross(x.at((k + 1) % 3), x.at((k + 2) % 3));
      const double height = dot(normal, x.at(k));
      if (!(std::abs(height) > negligible * length(normal) * length(x.at(k))))
        return;
      cone.dual.at(k) = 1 / height * normal;
    }
    cones.push_back(cone);
  }

  // The cone that holds the ray, or null.
  [[nodiscard]] const Cone *find(const Point &ray) const {
    const Cone *best = nullptr;
    double deepest = -near_miss;
    for (const Cone &cone : cones)
      if (const double depth = cone.depth(ray); depth > deepest) {
        best = &cone;
        deepest = depth;
        if (depth >= 0)
          break;
      }
    return best;
  }
};

Weights interpolation_weights(const Cone &cone, const Point &ray) {
  Weights w = cone.weights(ray);
  const double least = negligible * (w[0] + w[1] + w[2]);
  const auto clean = [&] {
    std::replace_if(
        w.begin(), w.end(), [&](double x) { return x < least; }, 0);
  };
  clean();
  if (cone.side.size == 4) {
    w = cone.bilinear(w);
    clean();
  }
  return w;
}

} // namespace

Array<std::int32_t> rows_of_slots(const Layout &layout) {
  Array<std::int32_t> rows(layout.slots());
  for (std::int32_t slot = 0; slot < layout.slots(); ++slot)
    rows[slot] = layout.column[layout.transposed[slot]];
  return rows;
}

UpstreamStencils upstream_stencils(const Graph &graph, const Geometry &geometry,
                                   const CellPatches &patches) {
  UpstreamStencils stencils;
  stencils.size = patches.widest_side();
  for (int k = 0; k < stencils.size; ++k) {
    stencils.row.at(k) = rows_of_slots(graph.layout());
    stencils.weight.at(k) = zero_matrix(graph.layout());
  }
  for_patches<Patch>(graph, [&](std::int32_t row, Patch &patch) {
    patches.far_sides(row, patch.sides);
    patch.cones.clear();
    for (FarSide side : patch.sides) {
      patch.add_cone(geometry, row, side);
      if (side.size == 4) {
        std::rotate(side.rows.begin(), side.rows.begin() + 2, side.rows.end());
        patch.add_cone(geometry, row, side);
      }
    }
    if (patch.cones.empty() && !patch.sides.empty())
      fail(AFC_ERROR_ARGUMENT, "All cells at node ", graph.host_number(row),
           " are flat. Check that xyz in afc_set_coordinates runs node by node, and the order of "
           "the vertices in afc_set_cells.");
    graph.layout().for_links(row, [&](std::int32_t slot, std::int32_t other) {
      const Point ray = geometry.offset(other, row);
      const Cone *const cone = patch.find(ray);
      const Weights weights = cone != nullptr ? interpolation_weights(*cone, ray) : Weights{};
      for (int k = 0; k < stencils.size; ++k)
        if (weights.at(k) > 0) {
          stencils.row.at(k)[slot] =
              graph.layout().column[patches.slot(row, cone->side.rows.at(k))];
          stencils.weight.at(k)[slot] = weights.at(k);
        }
    });
  });
  return stencils;
}

} // namespace afc
