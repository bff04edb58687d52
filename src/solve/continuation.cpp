// A compressive limiter can cancel all of a row. Iterates then drift among near-solutions, whose
// residual is tiny and leads nowhere. With any share of the diffusion kept, no row is cancelled.
#include "solve/continuation.hpp"

#include "graph/vector_algebra.hpp"
#include "solve/bounds.hpp"

namespace afc {

void follow_continuation(Iteration &iteration, double ratio, void (*solve)(Iteration &stage)) {
  Model &model = iteration.model;
  const double tolerance = model.settings.iteration.tolerance;
  if (!iteration.measure.bounds && !model.low_order.has_negative_entries())
    iteration.confine(expected_bounds(model, nullptr));
  Vector x = copy_of(iteration.current().x);
  // A stage's residual is small next to what its share changes.
  constexpr double accuracy = 0.03;
  for (double share = 0.1; accuracy * share > std::max(tolerance, 1e-12) && !iteration.over();
       share *= ratio) {
    Measure measure = iteration.measure;
    measure.target = accuracy * share;
    measure.spent += iteration.count();
    measure.allowance = 100;
    CorrectedSystem weakened = iteration.equations.with_flux_times(1 - share);
    Iteration stage(model, weakened, std::move(x), measure);
    solve(stage);
    iteration.include(stage);
    x = stage.take_best();
  }
  if (!iteration.over())
    iteration.accept(iteration.evaluate(std::move(x)));
}

} // namespace afc
