// The largest time step that preserves positivity.
#pragma once

#include "solve/model.hpp"

namespace afc {

// Infinite if there is no limit.
double max_time_step(Model &model);

// A sentence of advice for a host whose step is beyond that limit.
const char *way_to_longer_steps(Model &model);

// Into how many equal parts the option `cfl` splits dt. Throws if it says so.
int count_substeps(Model &model, double dt);

} // namespace afc
