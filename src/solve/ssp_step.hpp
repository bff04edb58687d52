// Explicit Runge-Kutta steps that are convex combinations of Euler steps, and so keep their
// bounds. Guide §3.3.3
#pragma once

#include "solve/theta_step.hpp"

namespace afc {

// Sets the data for the state u at a share of the step. False ends the step without a result.
using StageData = std::function<bool(double share, const Vector &u)>;

// The stages alone, which for FCT are those of the low-order scheme.
Vector ssp_stages(Model &model, const Step &step, const Vector &old,
                  const StageData &set_data = {});

// The new time level.
Vector ssp_step(Model &model, const Step &step, const Vector &old, const StageData &set_data = {});

} // namespace afc
