#include "solve/newton.hpp"

#include "graph/vector_algebra.hpp"
#include "solve/defect_correction.hpp"
#include "solve/newton_system.hpp"

namespace afc {
namespace {

double merit(const Iteration &iteration, const Iterate &iterate) {
  Vector scaled(iteration.model.graph);
  combine(scaled, 1, iterate.r, 0, {}, iteration.equations.low_order.matrix().row_scale());
  const double size = norm(scaled);
  return size >= 0 ? size : infinity;
}

} // namespace

void newton(Iteration &iteration) {
  if (iteration.over())
    return;
  Model &model = iteration.model;
  NewtonSystem system(model, iteration.equations);
  Vector step(model.graph);
  double sigma = 0.1;
  while (!iteration.over()) {
    const Iterate &now = iteration.current();
    const LinearResult linear = system.solve(now, 1 / (1 + sigma), step);
    model.monitor.figures.linear_iterations += linear.iterations;
    model.monitor.figures.newton_steps += 1;
    const double before = merit(iteration, now);
    Iterate chosen;
    double least = infinity;
    double length = 0;
    for (const double trial : {1.0, 0.7, 0.4, 0.2, 0.1}) {
      Vector x(model.graph);
      combine(x, 1, now.x, trial / (1 + sigma), step);
      Iterate next = iteration.evaluate(std::move(x));
      const double size = merit(iteration, next);
      if (size > least && least < before)
        break;
      if (size < least || chosen.x.empty()) {
        least = size;
        length = trial;
        chosen = std::move(next);
      }
      if (size < 0.5 * before)
        break;
    }
    sigma *= length == 1 ? 0.4 : length < 0.4 ? 2.5 : 1;
    sigma = std::clamp(sigma, 1e-12, 1.0);
    iteration.accept(std::move(chosen));
  }
}

} // namespace afc
