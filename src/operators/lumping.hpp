// Row-sum mass lumping, Guide (4.7).
#pragma once

#include "graph/graph.hpp"

namespace afc {

// Makes the mass matrix exactly symmetric, as f_ji = -f_ij needs, and returns its row sums. These
// are positive, or zero for a node that belongs to no element.
Vector lump(const Graph &graph, const Layout &layout, Matrix &mass);

// free_i / m_i. Throws if a free node has no mass.
Vector invert_free_mass(const Vector &mass, const Vector &free);

} // namespace afc
