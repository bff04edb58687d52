#include "solve/ssp_step.hpp"

#include "graph/vector_algebra.hpp"
#include "solve/galerkin.hpp"
#include "solve/limited_mass.hpp"
#include "solve/linearised_fct.hpp"

#include <span>

namespace afc {
namespace {

struct Stage {
  double weight; // of the Euler step from the last stage; the old level has the rest
  double time;   // that the result stands for, as a share of the step
};
constexpr std::array<Stage, 2> second_order{{{1, 1}, {0.5, 1}}};
constexpr std::array<Stage, 3> third_order{{{1, 1}, {0.25, 0.5}, {2.0 / 3, 1}}};

Vector euler_step(Model &model, const Step &step, const Vector &u) {
  const SchemeId scheme = scheme_in_time(model);
  if (scheme == SchemeId::galerkin)
    return galerkin_step(model, step, u);
  // With theta = 0 the system is diagonal, and the guess is its solution.
  Vector low_order = std::move(LowOrderStep(model, step, u).guess);
  const TimeForm form = scheme_of(scheme).form;
  if (scheme == SchemeId::upwind || form == TimeForm::fct)
    return low_order;
  const Vector rate =
      form == TimeForm::with_mass ? consistent_rate(model, u, step.source) : Vector();
  Vector next(model.graph);
  model.limiter.sum(
      {.scheme = scheme, .u = u, .rate = rate.empty() ? nullptr : &rate, .dt = step.dt},
      {next, &low_order, step.dt, &model.data.mobility("A time step")});
  return with_limited_mass(model, u, std::move(next));
}

} // namespace

Vector ssp_stages(Model &model, const Step &step, const Vector &old) {
  const std::span<const Stage> stages = model.settings.time.method == TimeMethod::ssp2
                                            ? std::span<const Stage>(second_order)
                                            : third_order;
  const std::vector<std::int32_t> &fixed = model.data.dirichlet.rows();
  Vector boundary = copy_of(step.dirichlet);
  Vector u;
  for (const Stage &stage : stages) {
    const Vector &last = u.empty() ? old : u;
    // Boundary values move at a constant speed through the step.
    for (const std::int32_t row : fixed)
      boundary[row] = last[row] + (step.dirichlet[row] - old[row]);
    u = euler_step(model, {step.dt, boundary, step.source}, last);
    if (stage.weight != 1)
      combine(u, stage.weight, u, 1 - stage.weight, old);
    for (const std::int32_t row : fixed)
      u[row] = stage.time * step.dirichlet[row] + (1 - stage.time) * old[row];
  }
  return u;
}

Vector ssp_step(Model &model, const Step &step, const Vector &old) {
  const bool is_fct = scheme_of(scheme_in_time(model)).form == TimeForm::fct;
  if (is_fct && !is_linearised_fct(model))
    fail(AFC_ERROR_UNSUPPORTED,
         "This variant of FCT needs the theta-scheme. With time=ssp2 or ssp3 "
         "choose fct=consistent_rate or low_order_rate.");
  const std::int64_t iterations = model.monitor.figures.iterations;
  Vector u = ssp_stages(model, step, old);
  model.monitor.figures.iterations = iterations + 1;
  return is_fct ? correct_step(model, step, old, u) : std::move(u);
}

} // namespace afc
