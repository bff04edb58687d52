// Defect correction (Guide §4.2.2), with or without Anderson mixing.
#pragma once

#include "solve/iteration.hpp"

namespace afc {

void correct_defect(Iteration &iteration, int anderson_depth, Patience patience = {});

} // namespace afc
