// The forms of FCT beyond the Guide's FCT-1 to FCT-4.
#pragma once

#include "solve/theta_step.hpp"

namespace afc {

// Whether the options ask for this form.
inline bool uses_fct(const Model &model, FctVariant variant) {
  return scheme_in_time(model) == SchemeId::fct && model.settings.limiter.fct == variant;
}

// The kernels of a step's nonlinear equations. Adds to `level` what fct=semi_implicit and
// slack_bounds need.
SchemeId fct_kernels(Model &model, CorrectedSystem::TimeLevel &level);

// The new time level. Guide remark 4.23
Vector iterative_fct_step(Model &model, const Step &step, const Vector &old);

// The same for Guide §2.2.8, and 1 / (its largest positivity-preserving step) of each row.
Vector taylor_galerkin_step(Model &model, const Step &step, const Vector &old);
void taylor_galerkin_rates(Model &model, Vector &rates);

// As Limiter::inverse_step, for the forms with a condition of their own. False for all others.
bool fct_form_rates(Model &model, Vector &rates, double &greatest);

} // namespace afc
