// The host's high-order scheme, solved as it stands.
#pragma once

#include "solve/theta_step.hpp"

namespace afc {

// K + S
const PackedMatrix &high_order(Model &model);

// Guide (4.127), with theta = 0 for the stage of an explicit method.
Vector galerkin_step(Model &model, const Step &step, const Vector &old);

// Solves (K + S) u + b = 0.
Vector galerkin_steady_state(Model &model);

} // namespace afc
