// Where the nonlinear iteration of a step starts.
#pragma once

#include "solve/theta_step.hpp"

namespace afc {

// `guess` is that of the low-order step.
Vector first_iterate(Model &model, const Step &step, const Vector &old, Vector guess);

} // namespace afc
