#include "solve/defect_correction.hpp"

#include "graph/vector_algebra.hpp"
#include "solve/anderson.hpp"

namespace afc {

void correct_defect(Model &model, CorrectedSystem &equations, Vector &x, const Measure &measure) {
  const IterationSettings &settings = model.settings.iteration;
  Monitor &monitor = model.monitor;
  Anderson mixing(model.graph, settings.anderson_depth, settings.relaxation);
  Vector r(model.graph);
  Vector correction(model.graph);
  Vector best = copy_of(x);
  double least = infinity;
  bool converged = false;
  int iteration = 0;
  for (;; ++iteration) {
    const double largest = equations.residual(x, r);
    const double residual = measure.by_rows ? measure.scale.relative(largest)
                            : largest == 0  ? 0
                                            : norm(r) / measure.reference;
    converged = residual <= settings.tolerance || largest <= 2 * measure.scale.rounding();
    if (residual < least || converged) {
      least = residual;
      copy(best, x);
    } else if (!(residual < 1e3 * least)) {
      copy(x, best);
      equations.residual(x, r);
      mixing.forget();
    }
    if (!monitor.proceed(iteration, residual) || converged || iteration == settings.max_iterations)
      break;
    monitor.figures.linear_iterations += equations.low_order.approximate(r, correction).iterations;
    mixing.advance(x, correction);
  }
  std::swap(x, best);
  monitor.figures.iterations += std::max(iteration, 1);
  monitor.figures.residual = std::max(monitor.figures.residual, least);
  if (!converged)
    monitor.caveat.raise(AFC_NOT_CONVERGED, "The nonlinear iteration has not converged: after ",
                         iteration, " iterations the relative residual is ", least,
                         ", and the tolerance ", settings.tolerance,
                         ". The best iterate is returned.");
}

} // namespace afc
