#include "solve/iteration.hpp"

#include "graph/vector_algebra.hpp"

#include <cmath>

namespace afc {

Iteration::Iteration(Model &model, CorrectedSystem &equations, Vector first, const Measure &measure)
    : model(model), equations(equations), measure(measure), current_(evaluate(std::move(first))),
      least_(current_.residual) {
  require_finite_result(model.graph, std::isfinite(current_.largest));
  judge();
}

Iterate Iteration::evaluate(Vector x) const {
  Iterate iterate{std::move(x), Vector(model.graph)};
  iterate.largest = equations.residual(iterate.x, iterate.r);
  iterate.residual = !std::isfinite(iterate.largest) ? infinity
                     : measure.by_rows               ? measure.scale.relative(iterate.largest)
                     : iterate.largest == 0          ? 0
                                                     : norm(iterate.r) / measure.reference;
  return iterate;
}

void Iteration::judge() {
  // Where no iterate gets down to rounding itself, one that has long been near it will do.
  const double rounding = (since_best() > 20 ? 32 : 2) * measure.scale.rounding();
  converged_ =
      current_.residual <= model.settings.iteration.tolerance || current_.largest <= rounding;
  if (converged_) {
    best_ = {};
    least_ = current_.residual;
  }
  stopped_ = !model.monitor.proceed(count_, current_.residual);
}

void Iteration::accept(Iterate next) {
  ++count_;
  if (next.residual < least_) {
    least_ = next.residual;
    best_count_ = count_;
    best_ = {};
  } else if (best_.empty()) {
    best_ = std::move(current_.x);
  }
  current_ = std::move(next);
  if (!std::isfinite(current_.largest))
    return_to_best();
  judge();
}

void Iteration::return_to_best() {
  if (!best_.empty())
    current_ = evaluate(std::exchange(best_, {}));
}

} // namespace afc
