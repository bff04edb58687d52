// Explicit Runge-Kutta steps that are convex combinations of Euler steps, and so keep their
// bounds. Guide §3.3.3
#pragma once

#include "solve/theta_step.hpp"

namespace afc {

// The stages alone, which for FCT are those of the low-order scheme.
Vector ssp_stages(Model &model, const Step &step, const Vector &old);

// The new time level.
Vector ssp_step(Model &model, const Step &step, const Vector &old);

} // namespace afc
