// The factors that make the BJK limiter preserve linear functions on any mesh.
#pragma once

#include "operators/geometry.hpp"

namespace afc {

// gamma_i: the longest edge at i, over the distance from i to the boundary of the convex hull of
// its patch. Facets through i do not count.
Vector hull_factors(const Graph &graph, const Geometry &geometry);

} // namespace afc
