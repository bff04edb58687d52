#include "solve/theta_step.hpp"

#include "graph/vector_algebra.hpp"
#include "solve/fct_forms.hpp"
#include "solve/galerkin.hpp"
#include "solve/limited_mass.hpp"
#include "solve/linearised_fct.hpp"
#include "solve/nonlinear_solve.hpp"
#include "solve/step_kernels.hpp"

namespace afc {
namespace {

// The explicit low-order solution that gives nonlinear FCT its bounds. Guide (4.116)
Vector explicit_predictor(Model &model, const Step &step, const Vector &old) {
  const double theta = model.settings.time.implicitness();
  Vector predictor = low_order_rate(model, old, step.source);
  combine(predictor, (1 - theta) * step.dt, predictor, 1, old);
  for (const std::int32_t row : model.data.dirichlet.rows())
    predictor[row] = theta * old[row] + (1 - theta) * step.dirichlet[row];
  return predictor;
}

// The low-order solution with the limited fluxes of x. It conserves mass whatever x is, and with
// FCT it is bounded too.
Vector solve_with_fluxes_of(Model &model, CorrectedSystem &equations, const Vector &x,
                            const LowOrderStep &low) {
  Vector rhs(model.graph);
  equations.right_side(x, rhs);
  // Sweeps keep the bounds of their first iterate, which x may exceed by the tolerance.
  Vector next(model.graph);
  const Totals old_range = low.scale.range;
  model.graph.for_rows(
      [&](std::int32_t row) { next[row] = std::clamp(x[row], old_range.low, old_range.high); });
  model.monitor.count(
      low.system.solve(rhs, next, {0, low.scale.tolerated(model.settings.linear.tolerance)}));
  return next;
}

} // namespace

LinearSystem &theta_system(Model &model, double dt) {
  model.low_order_system.define(model.low_order.matrix(), model.data.lumped_mass("A time step"),
                                model.settings.time.implicitness() * dt,
                                model.data.dirichlet.free(), model.data.node_version());
  return model.low_order_system;
}

LowOrderStep::LowOrderStep(Model &model, const Step &step, const Vector &old)
    : system(theta_system(model, step.dt)), rhs(model.graph),
      guess(model.graph), scale{model.graph.reduce(
                              kernels::explicit_part,
                              {rhs.data(), guess.data(), system.matrix().view(),
                               model.data.lumped_mass("A time step").data(),
                               model.data.dirichlet.free().data(), step.source.data(),
                               step.dirichlet.data(), old.with_ghosts(),
                               (1 - model.settings.time.implicitness()) * step.dt, step.dt})} {}

Vector LowOrderStep::solve(Model &model) {
  const LinearResult result =
      system.solve(rhs, guess, {0, scale.tolerated(model.settings.linear.tolerance)});
  model.monitor.count(result);
  model.monitor.figures.iterations += 1;
  model.monitor.figures.residual =
      std::max(model.monitor.figures.residual, scale.relative(result.residual));
  return std::move(guess);
}

CorrectedSystem theta_equations(Model &model, const Step &step, const Vector &old,
                                LowOrderStep &low) {
  const SchemeId scheme = scheme_in_time(model);
  const double theta = model.settings.time.implicitness();
  const TimeForm form = scheme_of(scheme).form;
  if (form != TimeForm::semi_discrete) {
    CorrectedSystem::TimeLevel level{
        &old, form == TimeForm::fct ? explicit_predictor(model, step, old) : Vector(), step.dt,
        theta};
    const SchemeId kernels = fct_kernels(model, level);
    return {model, kernels, low.system, copy_of(low.rhs), step.dt, std::move(level)};
  }
  Vector known(model.graph);
  if (theta == 1)
    copy(known, low.rhs);
  else
    model.limiter.sum({scheme, old},
                      {known, &low.rhs, (1 - theta) * step.dt, &model.data.dirichlet.free()});
  return {model, scheme, low.system, std::move(known), theta * step.dt, {}};
}

Vector theta_step(Model &model, const Step &step, const Vector &old) {
  const SchemeId scheme = scheme_in_time(model);
  if (scheme == SchemeId::galerkin)
    return galerkin_step(model, step, old);
  if (uses_fct(model, FctVariant::iterative))
    return iterative_fct_step(model, step, old);
  if (uses_fct(model, FctVariant::taylor_galerkin))
    return taylor_galerkin_step(model, step, old);
  LowOrderStep low(model, step, old);
  if (scheme == SchemeId::upwind)
    return low.solve(model);
  if (is_linearised_fct(model))
    return correct_step(model, step, old, low.solve(model));

  CorrectedSystem equations = theta_equations(model, step, old, low);
  if (scheme == SchemeId::fct && model.settings.limiter.fct == FctVariant::galerkin_predictor)
    return solve_with_fluxes_of(model, equations, galerkin_step(model, step, old), low);
  Vector x = std::move(low.guess);
  solve_nonlinear(model, equations, x, {.by_rows = true, .scale = low.scale});
  return with_limited_mass(model, old, solve_with_fluxes_of(model, equations, x, low));
}

} // namespace afc
