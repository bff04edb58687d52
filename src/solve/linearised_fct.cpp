#include "solve/linearised_fct.hpp"

#include "operators/operator_kernels.hpp"

namespace afc {
namespace {

bool is_linearised(FctVariant variant) {
  return variant == FctVariant::consistent_rate || variant == FctVariant::low_order_rate;
}

Vector add_limited_fluxes(Model &model, double dt, const Vector &low_order, const Vector &rate) {
  Vector corrected(model.graph);
  const bool finite =
      model.limiter.sum({.scheme = scheme_in_time(model), .u = low_order, .rate = &rate, .dt = dt},
                        {corrected, &low_order, dt, &model.data.mobility("FCT")});
  require_finite_result(model.graph, finite);
  return corrected;
}

} // namespace

bool is_linearised_fct(const Model &model) {
  return scheme_in_time(model) == SchemeId::fct && is_linearised(model.settings.limiter.fct);
}

Vector low_order_rate(Model &model, const Vector &u, const Vector &source) {
  Vector rate(model.graph);
  model.low_order.matrix().multiply(rate, u, source, model.data.mobility("FCT"));
  return rate;
}

Vector consistent_rate(Model &model, const Vector &u, const Vector &source) {
  const Graph &graph = model.graph;
  const double *const mobility = model.data.mobility("FCT").data();
  Vector lumped = low_order_rate(model, u, source);
  graph.run(kernels::add_differences, {lumped.data(), lumped.data(), mobility,
                                       model.low_order.artificial_diffusion().data(), u.data()});
  Vector rate(graph);
  Vector next(graph);
  for (int k = 1; k < model.settings.rate_iterations; ++k) {
    graph.run(kernels::add_differences,
              {next.data(), lumped.data(), mobility, model.data.matrix(AFC_MASS).data(),
               (k == 1 ? lumped : rate).with_ghosts()});
    std::swap(rate, next);
  }
  return std::move(model.settings.rate_iterations > 1 ? rate : lumped);
}

Vector correction_rate(Model &model, const Vector &u, const Vector &source) {
  const SchemeId scheme = scheme_in_time(model);
  if (scheme != SchemeId::fct && scheme != SchemeId::galerkin && scheme != SchemeId::upwind)
    fail(AFC_ERROR_UNSUPPORTED, option_of(scheme),
         " cannot correct a finished step. Choose scheme=fct or auto for that, or put "
         "afc_antidiffusion into the host's right-hand side.");
  if (scheme == SchemeId::fct && !is_linearised(model.settings.limiter.fct))
    fail(AFC_ERROR_UNSUPPORTED, "This variant of FCT is part of the step, and cannot correct a "
                                "finished one. Choose fct=consistent_rate or low_order_rate.");
  return model.settings.limiter.fct == FctVariant::low_order_rate
             ? low_order_rate(model, u, source)
             : consistent_rate(model, u, source);
}

Vector correct(Model &model, double dt, const Vector &low_order) {
  return add_limited_fluxes(model, dt, low_order,
                            correction_rate(model, low_order, model.data.source));
}

Vector correct_step(Model &model, const Step &step, const Vector &old, const Vector &low_order) {
  Vector rate = correction_rate(model, low_order, step.source);
  for (const std::int32_t row : model.data.dirichlet.rows())
    rate[row] = (step.dirichlet[row] - old[row]) / step.dt;
  return add_limited_fluxes(model, step.dt, low_order, rate);
}

} // namespace afc
