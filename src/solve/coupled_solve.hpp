// Steps and steady solves whose data follows the time or the solution.
#pragma once

#include "solve/model.hpp"

namespace afc {

// Sets K for the state u, if the host has given a flux.
void follow_flux(Model &model, const Vector &u);
// The same for the theta-weighted level of a step. One of the two levels may be empty.
void follow_flux(Model &model, const Vector &old, const Vector &next);

Vector advance_coupled(Model &model, double dt, const Vector &old);

// As solve_steady.
Vector solve_steady_coupled(Model &model, Vector guess);

} // namespace afc
