// Tells the host when its S has cost the result its bounds.
#pragma once

#include "solve/model.hpp"

namespace afc {

// The bounds are those of the Dirichlet values and of `old`, which is null in a steady solve.
void warn_if_out_of_bounds(Model &model, SchemeId scheme, const Vector *old, const Vector &u);

} // namespace afc
