// afc_project: the L2 projection, limited towards the lumped-mass one. GP §4.2
#pragma once

#include "solve/model.hpp"

namespace afc {

// Dirichlet nodes are projected like all others, so the integral is kept.
Vector project(Model &model, const Vector &load);

} // namespace afc
