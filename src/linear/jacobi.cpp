#include "linear/jacobi.hpp"

namespace afc {

LinearResult solve_by_sweeps(const SystemMatrix &a, const Vector &b, Vector &x, Accuracy accuracy) {
  const Graph &graph = a.graph();
  Vector next(graph);
  LinearResult result{.residual = infinity};
  double target = 0;
  do {
    double change =
        graph.run(kernels::jacobi_sweep, {next.data(), a.view(), b.data(), x.with_ghosts()}).peak();
    graph.halo().reduce(AFC_MAX, 1, &change);
    std::swap(x, next);
    if (++result.iterations == 1)
      target = std::max(accuracy.target(change), epsilon * change);
    // The change is the last iterate's residual. Its bound from the sweep before ends the loop
    // even where rounding keeps the change from falling.
    result.residual = a.contraction() * std::min(change, result.residual);
  } while (result.residual > target);
  return result;
}

} // namespace afc
