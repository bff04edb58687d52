#include "solve/first_iterate.hpp"

#include "graph/vector_algebra.hpp"
#include "solve/linearised_fct.hpp"

namespace afc {

// A linearised correction of the guess, with the fluxes at the theta-weighted level. It costs less
// than the two iterations that it saves.
Vector first_iterate(Model &model, const Step &step, const Vector &old, Vector guess) {
  const SchemeId scheme = scheme_in_time(model);
  const TimeForm form = scheme_of(scheme).form;
  if (form == TimeForm::semi_discrete || theta_system(model, step.dt).matrix().contraction() > 0.6)
    return guess;
  const double theta = model.settings.time.implicitness();
  Vector middle(model.graph);
  combine(middle, theta, guess, 1 - theta, old);
  const Vector rate = consistent_rate(model, middle, step.source);
  Vector x(model.graph);
  model.limiter.sum({scheme, middle, &rate, form == TimeForm::fct ? &middle : &old, step.dt},
                    {x, &guess, step.dt, &model.data.mobility("A time step")});
  return x;
}

} // namespace afc
