// Defect correction (Guide §4.2.2), with or without Anderson mixing.
#pragma once

#include "solve/iteration.hpp"

namespace afc {

// Iterations pay while each `window` of them brings the least residual down by `reduction`.
struct Patience {
  int window = INT32_MAX;
  double reduction = 1;
};

void correct_defect(Iteration &iteration, int anderson_depth, Patience patience = {});

} // namespace afc
