#include "solve/nonlinear_solve.hpp"

#include "solve/defect_correction.hpp"
#include "solve/newton.hpp"

namespace afc {
namespace {

// Cheap iterations while they pay, then Newton's method. Where that stalls, the two take turns,
// since each leads the other away from its traps, until neither gains any more.
void take_turns(Iteration &iteration) {
  const int depth = iteration.model.settings.iteration.anderson_depth;
  correct_defect(iteration, depth, {15, 0.4});
  for (Progress turns(iteration, {4, 0.5}); !iteration.over() && turns.pays();) {
    newton(iteration);
    correct_defect(iteration, depth, {100, 0.7});
  }
}

void iterate(Iteration &iteration) {
  const IterationSettings &settings = iteration.model.settings.iteration;
  switch (settings.chosen_method()) {
  case NonlinearMethod::automatic:
    return take_turns(iteration);
  case NonlinearMethod::newton:
    for (Progress turns(iteration, {4, 0.5}); !iteration.over() && turns.pays();)
      newton(iteration);
    return;
  case NonlinearMethod::anderson:
    return correct_defect(iteration, settings.anderson_depth);
  default:
    return correct_defect(iteration, 0);
  }
}

} // namespace

void solve_nonlinear(Model &model, CorrectedSystem &equations, Vector &x, const Measure &measure) {
  Iteration iteration(model, equations, std::move(x), measure);
  iterate(iteration);
  x = iteration.take_best();
  SolveFigures &figures = model.monitor.figures;
  figures.iterations += std::max(iteration.count(), 1);
  figures.residual = std::max(figures.residual, iteration.least());
  figures.converged = figures.converged && iteration.converged();
}

} // namespace afc
