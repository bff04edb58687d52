// The edge from j to i, extended beyond i to the far side of the cell that it enters. Guide §4.3.4
#pragma once

#include "operators/cell_patches.hpp"

namespace afc {

// The slope there, scaled to the edge's length, is s_ij = the sum over k < size of
// weight[k] (u at row[k] - u_i). Guide (4.99) and (4.101), with the ratio of lengths the right way
// up. All weights of an edge are zero if its extension leaves the mesh.
struct UpstreamStencils {
  int size = 0;
  std::array<Array<std::int32_t>, 4> row; // of each slot
  std::array<Matrix, 4> weight;
};

UpstreamStencils upstream_stencils(const Graph &graph, const Geometry &geometry,
                                   const CellPatches &patches);

// The row of each slot.
Array<std::int32_t> rows_of_slots(const Layout &layout);

} // namespace afc
