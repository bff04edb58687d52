#include "papers/measure.hpp"

#include "support/norms.hpp"

namespace papers {

Problem loaded(const Case &c, const std::string &options) {
  Problem problem(c, options);
  load_geometry(problem, c);
  return problem;
}

Measurements measure(const Case &c, const Solution &solution) {
  const Vector &u = solution.u;
  Vector data = c.initial;
  data.insert(data.end(), c.dirichlet_values.begin(), c.dirichlet_values.end());
  const double low = minimum(data);
  const double high = maximum(data);
  Measurements result{{"min", minimum(u)},
                      {"max", maximum(u)},
                      {"iterations", solution.iterations},
                      {unconverged, solution.status == AFC_NOT_CONVERGED ? 1 : 0}};
  if (high > low)
    result[overshoot] = maximum({0, low - minimum(u), maximum(u) - high}) / (high - low);
  if (!c.exact.empty()) {
    result["E1"] = error_l1(c.lumped_mass, u, c.exact);
    result["E2"] = error_l2(c.lumped_mass, u, c.exact);
    result["Emax"] = max_difference(u, c.exact);
  }
  return result;
}

Measurements measure_steady(const Case &c, const std::string &options) {
  return measure(c, solve_steady(loaded(c, options), c));
}

Measurements measure_transient(const Case &c, const std::string &options, double dt) {
  return measure(c, solve_transient(loaded(c, options), c, dt));
}

} // namespace papers
