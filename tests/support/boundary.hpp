// The boundary of a mesh. Node lists are sorted.
#pragma once

#include "support/mesh.hpp"

namespace afc_test {

struct Facet {
  Indices nodes;
  Point normal; // outward, and as long as the facet is large
};

std::vector<Facet> boundary_facets(const Mesh &mesh);
Indices boundary_nodes(const Mesh &mesh, const Region &part = constant(true));

// The nodes at which the velocity points inwards through one of their facets.
Indices inflow_nodes(const Mesh &mesh, const VectorField &velocity);

} // namespace afc_test
