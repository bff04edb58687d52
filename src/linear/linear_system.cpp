#include "linear/linear_system.hpp"

#include "graph/vector_algebra.hpp"
#include "linear/jacobi.hpp"
#include "linear/krylov.hpp"

namespace afc {
namespace {

// The factors of a 2D mesh stay sparse. Those of a 3D mesh, known by its longer rows, do not.
bool worth_factorising(const Graph &graph) {
  const bool planar = graph.layout().links <= 10 * std::int64_t{graph.owned()};
  return Umfpack::available && !graph.halo().active() &&
         graph.owned() <= (planar ? 2000000 : 10000);
}

} // namespace

void LinearSystem::define(const PackedMatrix &op, const Vector &mass, double step,
                          const Vector &free, std::uint64_t node_version) {
  if (matrix_.define(op, mass, step, free, node_version))
    factorised_ = false;
}

LinearMethod LinearSystem::method() const {
  if (settings_.method == LinearMethod::sweeps && matrix_.contraction() > 0.999)
    fail(AFC_ERROR_UNSUPPORTED, "linear_solver=sweeps does not converge on this matrix, which is "
                                "not diagonally dominant: use auto, or a smaller step.");
  if (settings_.method == LinearMethod::direct && matrix_.graph().halo().active())
    fail(AFC_ERROR_UNSUPPORTED, "linear_solver=direct is not offered for a distributed problem.");
  if (settings_.method != LinearMethod::automatic)
    return settings_.method;
  if (matrix_.contraction() <= 0.9)
    return LinearMethod::sweeps;
  return worth_factorising(matrix_.graph()) ? LinearMethod::direct : LinearMethod::krylov;
}

void LinearSystem::apply_factors(const Vector &b, Vector &x) {
  if (!factorised_ && !direct_.factorise(matrix_.compressed()))
    fail(AFC_ERROR_SINGULAR,
         "The system matrix is singular. Check the Dirichlet nodes and the sign of K; the Galerkin "
         "matrix of pure convection can be singular even so.");
  factorised_ = true;
  fill(x, 0);
  direct_.solve(b.data(), x.data());
}

LinearResult LinearSystem::solve_directly(const Vector &b, Vector &x, Accuracy accuracy) {
  Vector r(matrix_.graph());
  Vector e(matrix_.graph());
  LinearResult result{.residual = matrix_.residual(r, b, x)};
  const double target = accuracy.target(result.residual);
  do {
    apply_factors(r, e);
    combine(x, 1, x, 1, e);
    result.residual = matrix_.residual(r, b, x);
  } while (++result.iterations < 3 && result.residual > target);
  return result;
}

LinearResult LinearSystem::solve(const Vector &b, Vector &x, Accuracy accuracy) {
  switch (method()) {
  case LinearMethod::sweeps:
    return solve_by_sweeps(matrix_, b, x, accuracy);
  case LinearMethod::direct:
    return solve_directly(b, x, accuracy);
  default:
    return solve_by_krylov(matrix_, b, x, accuracy, settings_.max_iterations);
  }
}

LinearResult LinearSystem::approximate(const Vector &r, Vector &e) {
  constexpr double reduction = 0.1;
  const LinearMethod chosen = method();
  if (chosen == LinearMethod::direct) {
    apply_factors(r, e);
    return {.iterations = 1};
  }
  combine(e, 1, r, 0, {}, matrix_.row_scale());
  if (chosen == LinearMethod::sweeps && matrix_.contraction() <= 2 * reduction)
    return {.iterations = 1};
  return solve(r, e, {chosen == LinearMethod::sweeps ? 2 * reduction : reduction / 10, 0});
}

} // namespace afc
