// What the schemes for triangles need to know of them.
#pragma once

#include "operators/upstream_stencils.hpp"

namespace afc {

struct Triangles {
  // Of each slot ij: the third vertices of the edge's two triangles. On the boundary both are the
  // same, and for a link that is no edge of the mesh they are i.
  std::array<Array<std::int32_t>, 2> apex;
  // The areas of those triangles, with 0 for one that is not there.
  std::array<Matrix, 2> area;
  Vector spacing;    // h: the root of a third of the patch's area
  Vector regularity; // n* rho + 1, Burman §2
};

// Throws unless all cells are triangles, and says that `purpose` needs that.
Triangles find_triangles(const Graph &graph, const Geometry &geometry, const CellPatches &patches,
                         const UpstreamStencils &stencils, std::string_view purpose);

} // namespace afc
