#include "solve/step_limit.hpp"

#include "graph/vector_algebra.hpp"
#include "operators/sums.hpp"
#include "solve/fct_forms.hpp"

#include <cmath>

namespace afc {
namespace {

// Growth may use this share of the mass. With all of it the system would be singular.
constexpr double implicit_share = 0.9;

void explicit_rates(Model &model, Vector &rates, double &greatest) {
  if (model.settings.time.method == TimeMethod::local_theta) {
    greatest = 0;
    return fill(rates, 0);
  }
  if (fct_form_rates(model, rates, greatest))
    return;
  greatest =
      model.limiter.inverse_step(scheme_in_time(model), model.settings.time.implicitness(), rates);
}

// M_L - theta dt L must be an M-matrix, for which dominance by rows or by columns is enough.
// Guide (3.91)
void implicit_rates(Model &model, Vector &rates, double &greatest) {
  const LowOrderSums sums = sum_low_order(model.data, model.low_order);
  const Vector &mobility = model.data.mobility("max_time_step");
  const TimeSettings &time = model.settings.time;
  const double weight =
      (time.method == TimeMethod::local_theta ? 1 : time.implicitness()) / implicit_share;
  Vector by_columns(model.graph);
  combine(rates, weight, sums.rows, 0, {}, mobility);
  combine(by_columns, weight, sums.columns, 0, {}, mobility);
  if (range_of(by_columns).high < range_of(rates).high)
    std::swap(rates, by_columns);
  greatest = std::max(range_of(rates).high, 0.0);
}

using Rates = void(Model &, Vector &, double &);

double limit(Model &model, Cached<std::uint64_t, double> &cache, Rates &compute) {
  return cache.get(model.version(), [&](double &step) {
    Vector rates(model.graph);
    double greatest = 0;
    compute(model, rates, greatest);
    step = greatest > 0 ? 1 / greatest : infinity;
  });
}

std::int64_t limiting_row(Model &model, Rates &compute) {
  Vector rates(model.graph);
  double greatest = 0;
  compute(model, rates, greatest);
  double first = -infinity; // negated, because ranks agree on a maximum
  for (std::int32_t row = 0; row < model.graph.owned(); ++row)
    if (rates[row] == greatest)
      first = std::max(first, -static_cast<double>(model.graph.host_number(row)));
  model.graph.halo().reduce(AFC_MAX, 1, &first);
  return std::isfinite(first) ? static_cast<std::int64_t>(-first) : none;
}

} // namespace

double max_time_step(Model &model) {
  return std::min(limit(model, model.explicit_step_limit, explicit_rates),
                  limit(model, model.implicit_step_limit, implicit_rates));
}

const char *way_to_longer_steps(Model &model) {
  if (max_time_step(model) < limit(model, model.explicit_step_limit, explicit_rates))
    return "The limit comes from growth in K + S: check their signs, and move production into b.";
  if (scheme_in_time(model) == SchemeId::gp || uses_fct(model, FctVariant::taylor_galerkin))
    return "This scheme has a limit with any time method. scheme=led and fct=consistent_rate have "
           "none with time=backward_euler.";
  return "Longer steps need time=backward_euler.";
}

int count_substeps(Model &model, double dt) {
  const TimeSettings &time = model.settings.time;
  // The Galerkin scheme has no positivity to keep, and from theta = 1/2 on it is stable.
  if (time.cfl == CflPolicy::ignore ||
      (scheme_in_time(model) == SchemeId::galerkin && time.implicitness() >= 0.5))
    return 1;
  constexpr double rounding = 1 + 8 * epsilon;
  const double explicit_limit = limit(model, model.explicit_step_limit, explicit_rates);
  // Mostly the step's own matrix shows that growth is no concern, and saves finding that limit.
  if (dt <= rounding * explicit_limit && time.method != TimeMethod::local_theta &&
      theta_system(model, dt).matrix().growth() <= implicit_share)
    return 1;
  const double admissible = max_time_step(model);
  const double parts = std::max(std::ceil(dt / (rounding * admissible)), 1.0);
  if (parts == 1 || (time.cfl == CflPolicy::substep && parts <= time.max_substeps))
    return static_cast<int>(parts);
  const std::int64_t row =
      limiting_row(model, admissible == explicit_limit ? explicit_rates : implicit_rates);
  fail(AFC_ERROR_TIME_STEP, "dt is ", dt, ", but row ", row,
       " stays positive only up to dt = ", admissible, " (max_time_step). ",
       time.cfl == CflPolicy::error
           ? "Take a smaller step, or set cfl=substep. "
           : "That takes more than max_substeps: check that row for a tiny cell or a penalty, and "
             "the sign of K. ",
       way_to_longer_steps(model));
}

} // namespace afc
