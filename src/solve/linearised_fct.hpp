// Predictor-corrector FCT: one limited correction of a low-order solution. Guide §4.4.4
#pragma once

#include "solve/theta_step.hpp"

namespace afc {

// Whether the options ask for it.
bool is_linearised_fct(const Model &model);

// du/dt of the Galerkin scheme, (4.132) and (4.133). It is zero at Dirichlet nodes.
Vector consistent_rate(Model &model, const Vector &u, const Vector &source);

// The rate that the option `fct` names. Throws if the options do not suit a correction.
// Given the level of dt ago, Dirichlet nodes have the rate of their change since then.
Vector correction_rate(Model &model, const Vector &u, const Vector &source,
                       const Vector *old = nullptr, double dt = 0);

// (4.130), for a low-order solution that the host has computed, and for one step's own.
Vector correct(Model &model, double dt, const Vector &low_order);
Vector correct_step(Model &model, const Step &step, const Vector &old, const Vector &low_order);

} // namespace afc
