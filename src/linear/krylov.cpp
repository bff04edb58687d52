#include "linear/krylov.hpp"

#include "graph/vector_algebra.hpp"

#include <cmath>

namespace afc {
namespace {

// Solves for the correction e to the scaled residual r, whose largest entry is 1, until that has
// fallen to `reduction` or the method breaks down. Returns the number of iterations.
int bicgstab(const SystemMatrix &a, Vector &r, Vector &e, double reduction, int max_iterations) {
  const Graph &graph = a.graph();
  const auto multiply = [&](Vector &out, const Vector &x) {
    a.residual(out, {}, x);
    combine(out, -1, out, 0, {}, a.row_scale());
  };
  const Vector shadow = copy_of(r);
  Vector p = copy_of(r);
  Vector v(graph);
  Vector t(graph);
  fill(e, 0);
  double rho = dot(shadow, r);
  for (int iteration = 1;; ++iteration) {
    multiply(v, p);
    const double alpha = rho / dot(shadow, v);
    if (!std::isfinite(alpha))
      return iteration;
    combine(e, 1, e, alpha, p);
    combine(r, 1, r, -alpha, v);
    multiply(t, r);
    const double omega = dot(t, r) / dot(t, t);
    if (!std::isfinite(omega))
      return iteration;
    combine(e, 1, e, omega, r);
    combine(r, 1, r, -omega, t);
    const double next_rho = dot(shadow, r);
    const double beta = next_rho / rho * alpha / omega;
    if (range_of(r).peak() <= reduction || !std::isfinite(beta) || iteration >= max_iterations)
      return iteration;
    combine(p, beta, p, -beta * omega, v);
    combine(p, 1, p, 1, r);
    rho = next_rho;
  }
}

} // namespace

LinearResult solve_by_krylov(const SystemMatrix &a, const Vector &b, Vector &x, Accuracy accuracy,
                             int max_iterations) {
  Vector r(a.graph());
  Vector e(a.graph());
  LinearResult result{.residual = a.residual(r, b, x)};
  const double target = accuracy.target(result.residual);
  while (result.residual > target && result.iterations < max_iterations) {
    const double size = result.residual;
    combine(r, 1 / size, r, 0, {}, a.row_scale());
    result.iterations +=
        bicgstab(a, r, e, target / size, max_iterations - static_cast<int>(result.iterations));
    combine(e, size, e, 1, x);
    const double residual = a.residual(r, b, e);
    if (!(residual < size))
      break;
    std::swap(x, e);
    result.residual = residual;
  }
  result.converged = result.residual <= std::max(target, 64 * epsilon * range_of(x).peak());
  return result;
}

} // namespace afc
