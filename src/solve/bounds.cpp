#include "solve/bounds.hpp"

#include "graph/vector_algebra.hpp"
#include "operators/sums.hpp"

namespace afc {

void warn_if_out_of_bounds(Model &model, SchemeId scheme, const Vector *old, const Vector &u) {
  if (scheme == SchemeId::galerkin || !model.low_order.has_negative_entries())
    return;
  Totals data;
  for (const std::int32_t row : model.data.dirichlet.rows())
    data.merge({0, u[row], u[row]});
  data = model.graph.halo().reduce(data);
  if (old != nullptr)
    data.merge(range_of(*old));
  const double slack = 1e-9 * (data.high - data.low) + 16 * epsilon * data.peak();
  const Totals result = range_of(u);
  if (result.low >= data.low - slack && result.high <= data.high + slack)
    return;

  // Sinks, compression and sources move the bounds.
  const Totals row_sums = range_of(sum_low_order(model.data, model.low_order).rows);
  if (row_sums.low < 0)
    data.merge({0, 0, 0});
  if (row_sums.high > 0)
    data = {0, data.low < 0 ? -infinity : 0, data.high > 0 ? infinity : 0};
  if (!model.data.source.empty()) {
    const Totals source = range_of(model.data.source);
    data.merge({0, source.low < 0 ? -infinity : data.low, source.high > 0 ? infinity : data.high});
  }
  if (result.low < data.low - slack || result.high > data.high + slack)
    model.monitor.caveat.raise(
        AFC_NOT_BOUNDED, "The result ranges over ", result.low, " to ", result.high,
        ", beyond the bounds ", data.low, " to ", data.high,
        ", because S has negative entries off the diagonal (obtuse or stretched cells, or a "
        "consistent reaction term). Pass it as part of K, so that it is limited too.");
}

} // namespace afc
