#include "solve/nonlinear_solve.hpp"

#include "solve/defect_correction.hpp"
#include "solve/newton.hpp"

namespace afc {
namespace {

void iterate(Iteration &iteration) {
  const IterationSettings &settings = iteration.model.settings.iteration;
  switch (settings.chosen_method()) {
  case NonlinearMethod::automatic:
    correct_defect(iteration, settings.anderson_depth, {30, 0.3});
    return newton(iteration);
  case NonlinearMethod::newton:
    return newton(iteration);
  case NonlinearMethod::anderson:
    return correct_defect(iteration, settings.anderson_depth);
  default:
    return correct_defect(iteration, 0);
  }
}

} // namespace

bool solve_nonlinear(Model &model, CorrectedSystem &equations, Vector &x, const Measure &measure) {
  Iteration iteration(model, equations, std::move(x), measure);
  iterate(iteration);
  x = iteration.take_best();
  SolveFigures &figures = model.monitor.figures;
  figures.iterations += std::max(iteration.count(), 1);
  figures.residual = std::max(figures.residual, iteration.least());
  figures.converged = figures.converged && iteration.converged();
  return iteration.converged();
}

} // namespace afc
