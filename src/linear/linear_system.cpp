#include "linear/linear_system.hpp"

#include "graph/vector_algebra.hpp"
#include "linear/downwind_order.hpp"
#include "linear/host_solver.hpp"
#include "linear/jacobi.hpp"
#include "linear/krylov.hpp"
#include "linear/scatter.hpp"

#include <cmath>

namespace afc {
namespace {

// Incomplete factors that leave less than this of an error serve as they are.
constexpr double nearly_exact = 0.3;

// Of a smooth error, which is the worst for an M-matrix, with some noise for other matrices.
double error_left(const SystemMatrix &a, IncompleteLu &factors) {
  const Graph &graph = a.graph();
  Vector error(graph);
  Vector r(graph);
  graph.for_rows([&](std::int32_t row) { error[row] = 0.75 + scatter(row) / 2; });
  a.residual(r, {}, error);
  factors.solve(r.data(), r.data());
  combine(error, 1, error, 1, r);
  const Totals left = range_of(error);
  return left.sum == 0 ? left.peak() : infinity;
}

// Whether diffusion couples the rows of a 2D problem so strongly both ways that incomplete factors
// are not worth a try.
bool is_diffusive(const SystemMatrix &a) {
  const Graph &graph = a.graph();
  if (!worth_factorising(graph))
    return false;
  const Layout &layout = graph.layout();
  const Matrix matrix = a.unpacked();
  double both_ways = 0;
  for (std::int32_t row = 0; row < graph.owned(); ++row)
    layout.for_links(row, [&](std::int32_t ij, std::int32_t) {
      both_ways -=
          a.row_scale()[row] * std::min(std::max(matrix[ij], matrix[layout.transposed[ij]]), 0.0);
    });
  return both_ways > 0.5 * graph.owned();
}

} // namespace

// The factors of a 2D mesh stay sparse. Those of a 3D mesh, known by its longer rows, do not.
bool worth_factorising(const Graph &graph) {
  const bool planar = graph.layout().links <= 10 * std::int64_t{graph.owned()};
  return Umfpack::available && !graph.halo().active() && graph.owned() <= (planar ? 2000000 : 5000);
}

void LinearSystem::define(const PackedMatrix &op, const Vector &mass, double step,
                          const Vector &free, std::uint64_t node_version) {
  if (matrix_.define(op, mass, step, free, node_version)) {
    factorised_ = false;
    incomplete_error_.reset();
    incomplete_ = {};
  }
}

IncompleteLu &LinearSystem::incomplete() {
  if (!incomplete_error_ || std::ssize(incomplete_.order()) != matrix_.graph().owned()) {
    incomplete_error_.reset();
    matrix_.graph().halo().together([&] {
      const Csr csr = matrix_.compressed();
      incomplete_.factorise(csr, matrix_.row_scale().data(), downwind_order(csr), {1e-3, 12});
    });
    incomplete_error_ =
        std::max(error_left(matrix_, incomplete_), is_diffusive(matrix_) ? 1.0 : 0.0);
  }
  return incomplete_;
}

LinearMethod LinearSystem::method() {
  if (settings_.method == LinearMethod::sweeps && matrix_.contraction() > 0.999)
    fail(AFC_ERROR_UNSUPPORTED, "linear_solver=sweeps does not converge on this matrix, which is "
                                "not diagonally dominant: use auto, or a smaller step.");
  if (settings_.method == LinearMethod::direct && matrix_.graph().halo().active())
    fail(AFC_ERROR_UNSUPPORTED, "linear_solver=direct is not offered for a distributed problem.");
  if (settings_.method == LinearMethod::host && settings_.host == nullptr)
    fail(AFC_ERROR_MISSING_DATA, "linear_solver=host needs afc_set_linear_solver.");
  if (settings_.method != LinearMethod::automatic)
    return settings_.method;
  if (settings_.host != nullptr)
    return LinearMethod::host;
  if (matrix_.contraction() <= 0.9)
    return LinearMethod::sweeps;
  if (!worth_factorising(matrix_.graph()))
    return LinearMethod::krylov;
  if (!incomplete_error_ && is_diffusive(matrix_))
    incomplete_error_ = 1;
  if (!incomplete_error_)
    incomplete();
  return incomplete_error_ < nearly_exact ? LinearMethod::krylov : LinearMethod::direct;
}

void LinearSystem::apply_factors(const Vector &r, Vector &e) {
  if (!factorised_ && !direct_.factorise(matrix_.compressed()))
    fail(AFC_ERROR_SINGULAR,
         "The system matrix is singular. Check the Dirichlet nodes and the sign of K; the Galerkin "
         "matrix of pure convection can be singular even so.");
  factorised_ = true;
  fill(e, 0);
  direct_.solve(r.data(), e.data());
}

// Returns the number of iterations.
std::int64_t LinearSystem::correct(LinearMethod method, const Vector &r, Vector &e,
                                   double reduction, std::int64_t max_iterations) {
  if (method == LinearMethod::direct) {
    apply_factors(r, e);
    return 1;
  }
  if (method == LinearMethod::host) {
    settings_.host->solve(matrix_, r, e, std::max(reduction, 1e-8));
    return 1;
  }
  IncompleteLu &factors = incomplete();
  const auto multiply = [&](const Vector &x, Vector &out) { matrix_.multiply(out, x); };
  const auto precondition = [&](const Vector &b, Vector &x) {
    if (incomplete_error_ < 1e3)
      factors.solve(b.data(), x.data());
    else // they are unstable
      combine(x, 1, b, 0, {}, matrix_.row_scale());
  };
  const KrylovSystem system{multiply, precondition, matrix_.row_scale()};
  return std::max<std::int64_t>(gmres(system, r, e, reduction, max_iterations).iterations, 1);
}

LinearResult LinearSystem::solve(const Vector &b, Vector &x, Accuracy accuracy) {
  const LinearMethod chosen = method();
  if (chosen == LinearMethod::sweeps)
    return solve_by_sweeps(matrix_, b, x, accuracy);
  Vector r(matrix_.graph());
  Vector next(matrix_.graph());
  LinearResult result{.residual = matrix_.residual(r, b, x)};
  const double target = accuracy.target(result.residual);
  // A singular matrix makes x so large that any residual could pass for rounding.
  const double plausible = range_of(x).peak() + 1e8 * result.residual;
  for (bool gaining = result.residual != 0; gaining;) {
    const double reduction = std::clamp(target / result.residual / 2, 4 * epsilon, 0.01);
    result.iterations +=
        correct(chosen, r, next, reduction, settings_.max_iterations - result.iterations);
    combine(next, 1, next, 1, x);
    const double residual = matrix_.residual(r, b, next);
    gaining = residual > target && residual < 0.9 * result.residual &&
              result.iterations < settings_.max_iterations;
    if (residual < result.residual || chosen == LinearMethod::direct) {
      std::swap(x, next);
      result.residual = residual;
    }
  }
  result.converged = result.residual <= target ||
                     result.residual <= 64 * epsilon * std::min(range_of(x).peak(), plausible);
  return result;
}

LinearResult LinearSystem::approximate(const Vector &r, Vector &e) {
  const LinearMethod chosen = method();
  if (chosen == LinearMethod::krylov)
    incomplete();
  if (chosen == LinearMethod::host ||
      (chosen == LinearMethod::krylov && !(incomplete_error_ < nearly_exact)))
    return {.iterations = correct(chosen, r, e, chosen == LinearMethod::host ? 0.01 : 0.1,
                                  std::min(settings_.max_iterations, 300))};
  return approximate_within_bounds(r, e);
}

LinearResult LinearSystem::approximate_within_bounds(const Vector &r, Vector &e) {
  constexpr double reduction = 0.2;
  const LinearMethod chosen = method();
  if (chosen == LinearMethod::direct || chosen == LinearMethod::host)
    return {.iterations = correct(chosen, r, e, 0, 1)};
  combine(e, 1, r, 0, {}, matrix_.row_scale());
  if (chosen == LinearMethod::krylov)
    incomplete().solve(r.data(), e.data());
  else if (matrix_.contraction() > reduction)
    return solve_by_sweeps(matrix_, r, e, {reduction, 0});
  return {.iterations = 1};
}

} // namespace afc
