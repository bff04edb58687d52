// Solves the equations of a step or a steady problem by the method that the options name.
#pragma once

#include "solve/iteration.hpp"

namespace afc {

// Iterates from x, and leaves the best iterate in it. Returns whether that has converged; what to
// say if not is left to the end of the call, which knows the bounds.
bool solve_nonlinear(Model &model, CorrectedSystem &equations, Vector &x, const Measure &measure);

} // namespace afc
