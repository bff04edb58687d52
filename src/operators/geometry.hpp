// The mesh, for the schemes that need more than matrices.
#pragma once

#include "graph/graph.hpp"

#include <array>
#include <cmath>

namespace afc {

using Point = std::array<double, 3>;

constexpr int shapes = AFC_HEXAHEDRON - AFC_SEGMENT + 1;
constexpr std::array<int, shapes> shape_vertices{2, 3, 4, 4, 8};

struct Geometry {
  int dim = 0;                       // 0 until coordinates are set
  std::array<Vector, 3> coordinates; // with their ghosts
  Point periods{};
  std::array<std::vector<std::int32_t>, shapes> cells; // of each shape: the vertices' rows
  Vector gamma;                                        // for scheme=bjk; empty: none
  std::uint64_t version = 1;                           // changes with any of these

  // x_to - x_from, the shorter way round.
  [[nodiscard]] Point offset(std::int32_t from, std::int32_t to) const {
    Point difference{};
    for (int d = 0; d < dim; ++d) {
      difference[d] = coordinates[d][to] - coordinates[d][from];
      if (periods[d] > 0)
        difference[d] -= periods[d] * std::round(difference[d] / periods[d]);
    }
    return difference;
  }

  [[nodiscard]] std::int64_t cell_count() const {
    std::int64_t count = 0;
    for (int shape = 0; shape < shapes; ++shape)
      count += std::ssize(cells[shape]) / shape_vertices[shape];
    return count;
  }
};

} // namespace afc
