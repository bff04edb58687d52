// One step of the theta-scheme. Guide (4.46)
#pragma once

#include "solve/corrected_system.hpp"

namespace afc {

// A step without substeps, and the data of its field.
struct Step {
  double dt;
  const Vector &dirichlet; // the values at its end, in the fixed rows, and 0 in the others
  const Vector &source;    // may be empty
};

// M_L - theta dt L, with the thetas of the edges for time=local_theta.
LinearSystem &theta_system(Model &model, double dt);

// The right-hand side of the low-order step from `old`, and a bounded first guess of its solution.
class LowOrderStep {
public:
  LowOrderStep(Model &model, const Step &step, const Vector &old);

  LinearSystem &system;
  Vector rhs, guess;
  SolutionScale scale;

  // Takes the guess with it.
  Vector solve(Model &model);
};

// The equations of the step with the scheme's limited fluxes. They refer to `old` and `low`.
CorrectedSystem theta_equations(Model &model, const Step &step, const Vector &old,
                                LowOrderStep &low);

// The two halves of a step of linearised FCT. Explicit steps use the second too.
Vector low_order_step(Model &model, const Step &step, const Vector &old);
Vector finish_fct(Model &model, const Step &step, const Vector &old, const Vector &low_order);

// The new time level.
Vector theta_step(Model &model, const Step &step, const Vector &old);

} // namespace afc
