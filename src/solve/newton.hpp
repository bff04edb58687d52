// Newton's method, safeguarded for equations with kinks.
#pragma once

#include "solve/iteration.hpp"

namespace afc {

// Returns when the iteration is over, or when its residual has long ceased to fall.
void newton(Iteration &iteration);

} // namespace afc
