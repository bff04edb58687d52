// Depth 3: the next time level, or the steady state.
#include "api/boundary.hpp"

#include "solve/steady.hpp"
#include "solve/time_step.hpp"

using namespace afc;

namespace {

void log_solve(const Model &model, const char *what) {
  const SolveFigures &figures = model.monitor.figures;
  model.monitor.log(AFC_LOG_SOLVES, what, ": ", figures.iterations, " iterations, ",
                    figures.linear_iterations, " linear iterations, residual ", figures.residual);
}

} // namespace

int afc_step(afc_problem *problem, double dt, double *u) {
  return guarded(__func__, problem, [&](Model &model) {
    require_time_step(dt);
    const Vector next = advance(model, dt, take_vector(model.graph, "u", u));
    log_solve(model, "step");
    give_vector(next, u);
  });
}

int afc_solve_steady(afc_problem *problem, double *u) {
  return guarded(__func__, problem, [&](Model &model) {
    require_output(model.graph, "u", u, model.graph.owned());
    const bool from_host = model.settings.iteration.initial_guess == InitialGuess::host;
    const Vector solution =
        solve_steady(model, from_host ? take_vector(model.graph, "u", u) : Vector());
    log_solve(model, "steady solve");
    give_vector(solution, u);
  });
}

int afc_set_linear_solver(afc_problem *problem, afc_solver_callback callback, void *context) {
  return guarded(__func__, problem, [&](Model &model) {
    model.host_solver.reset();
    model.settings.linear.host =
        callback != nullptr ? &model.host_solver.emplace(callback, context) : nullptr;
  });
}
