// The local theta-scheme: Crank-Nicolson, but as implicit around small cells as they need to stay
// positive. Guide §4.4.5
#pragma once

#include "solve/model.hpp"

namespace afc {

// L, split into the parts that act on the new level and on the old one.
const SplitOperator &local_theta_operator(Model &model, double dt);

} // namespace afc
