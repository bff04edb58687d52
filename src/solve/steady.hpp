// afc_solve_steady: L u + f(u) + b = 0.
#pragma once

#include "solve/model.hpp"

namespace afc {

// An empty guess starts from the upwind solution.
Vector solve_steady(Model &model, Vector guess);

} // namespace afc
