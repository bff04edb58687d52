// The cells around each node, as the sides of them that face it. Where the host has set cells of
// several dimensions, as a mesher's file has them, only those of the highest count.
#pragma once

#include "operators/geometry.hpp"

namespace afc {

// A side of a cell that does not hold the node: a vertex, an edge, a triangle or a quadrilateral.
struct FarSide {
  int size;
  std::array<std::int32_t, 4> rows; // in the order of a walk around it
};

class CellPatches {
public:
  CellPatches() = default;
  // Throws if there are no cells, and says that `purpose` needs them.
  CellPatches(const Graph &graph, const Geometry &geometry, std::string_view purpose);

  [[nodiscard]] bool all_triangles() const { return all_triangles_; }
  // The most vertices that a far side has.
  [[nodiscard]] int widest_side() const { return widest_side_; }

  // Replaces `sides` by those that enclose the patch of a row.
  void far_sides(std::int32_t row, std::vector<FarSide> &sides) const;

  // The slot of row's link to a vertex of one of its cells. Throws if the pattern has none.
  [[nodiscard]] std::int32_t slot(std::int32_t row, std::int32_t vertex) const;

private:
  struct Corner {
    std::int32_t cell;
    std::uint8_t shape;
  };

  const Graph *graph_ = nullptr;
  const Geometry *geometry_ = nullptr;
  std::vector<std::int64_t> start_; // of each row's corners
  std::vector<Corner> corners_;
  bool all_triangles_ = true;
  int widest_side_ = 0;
};

} // namespace afc
