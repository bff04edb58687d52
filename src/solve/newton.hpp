// Newton's method, safeguarded for equations with kinks.
#pragma once

#include "solve/iteration.hpp"

namespace afc {

void newton(Iteration &iteration);

} // namespace afc
