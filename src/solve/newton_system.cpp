#include "solve/newton_system.hpp"

#include "graph/vector_algebra.hpp"
#include "linear/krylov.hpp"

#include <cmath>

namespace afc {
namespace {

struct Effort {
  double most_share; // of J; the rest of A keeps the factors stable
  Fill fill;
};
constexpr auto efforts = std::to_array<Effort>({{0.98, {2e-2, 20}},
                                                {0.995, {5e-3, 40}},
                                                {0.999, {1e-3, 80}},
                                                {0.9999, {1e-4, 160}},
                                                {1, {1e-6, 320}}});

// New factors cost about as much as this many iterations.
constexpr int worth_of_factors = 8;
constexpr int krylov_iterations = 30;

} // namespace

NewtonSystem::NewtonSystem(Model &model, CorrectedSystem &equations)
    : model_(model), equations_(equations) {
  const Graph &graph = model.graph;
  const double affordable = 1e6 + 30.0 * static_cast<double>(graph.layout().links);
  if (graph.halo().any(Probing::estimate_entries(graph) > affordable))
    return;
  jacobian_.emplace(graph);
  graph.halo().together([&] { low_order_ = equations.low_order.matrix().compressed(); });
}

// Both matrices have sorted rows, and J's pattern holds A's, but for the ghosts' columns.
void NewtonSystem::assemble(const Vector &shares) {
  const Csr &j = jacobian_->matrix();
  const Csr &a = low_order_;
  const Vector &row_scale = equations_.low_order.matrix().row_scale();
  matrix_.start.assign(1, 0);
  matrix_.column.clear();
  matrix_.values.clear();
  for (std::int32_t row = 0; row < j.rows(); ++row) {
    std::int64_t in_a = a.start[row];
    for (std::int64_t at = j.start[row]; at < j.start[row + 1]; ++at) {
      double value = -shares[row] * j.values[at];
      if (in_a < a.start[row + 1] && a.column[in_a] == j.column[at])
        value += a.values[in_a++];
      if (std::abs(value) * row_scale[row] > 1e-12) {
        matrix_.column.push_back(j.column[at]);
        matrix_.values.push_back(value);
      }
    }
    matrix_.start.push_back(std::ssize(matrix_.column));
  }
}

void NewtonSystem::factorise(const Iterate &at, double share) {
  const Graph &graph = model_.graph;
  const Effort &effort = efforts.at(effort_);
  // Where x is flat next to the residual, J is noise that would only fill the factors.
  const double flat = effort_ <= 2 ? 1e-3 * at.largest : 0;
  const KeptGhosts kept(at.x);
  const double *const x = at.x.data();
  Vector shares(graph);
  graph.for_rows([&](std::int32_t row) {
    double variation = 0;
    graph.layout().for_links(row, [&](std::int32_t, std::int32_t other) {
      variation = std::max(variation, std::abs(x[other] - x[row]));
    });
    shares[row] = variation < flat ? 0 : std::min(share, effort.most_share);
  });
  jacobian_->matrix_of(
      [&](const Vector &v, Vector &out) { equations_.flux_derivative(at.x, v, out); });
  const std::vector<std::int32_t> &order = equations_.low_order.row_order();
  model_.graph.halo().together([&] {
    assemble(shares);
    factors_.factorise(matrix_, equations_.low_order.matrix().row_scale().data(), order,
                       effort.fill);
  });
}

LinearResult NewtonSystem::run_krylov(const Vector &x, double share, const Vector &r, Vector &e,
                                      std::int64_t max_iterations) {
  const SystemMatrix &a = equations_.low_order.matrix();
  const KeptGhosts kept_x(x);
  const auto multiply = [&](const Vector &v, Vector &out) {
    const KeptGhosts kept_v(v);
    equations_.flux_derivative(x, v, out);
    scale(out, share, out);
    a.residual(out, out, v);
    scale(out, -1, out);
  };
  const auto precondition = [&](const Vector &in, Vector &out) {
    if (jacobian_)
      factors_.solve(in.data(), out.data());
    else
      equations_.low_order.approximate(in, out);
  };
  const LinearResult result =
      gmres({multiply, precondition, a.row_scale()}, r, e, 0.1, max_iterations);
  model_.monitor.figures.linear_iterations += result.iterations;
  return result;
}

bool NewtonSystem::solve(const Iterate &at, double share, const Vector &r, Vector &e) {
  constexpr double poor = 0.5;
  if (!jacobian_)
    return run_krylov(at.x, share, r, e, 4 * krylov_iterations).residual < poor;
  if (credit_ > 0 && --pause_ < 0) {
    const LinearResult result = run_krylov(at.x, share, r, e, fresh_iterations_ + worth_of_factors);
    credit_ -= std::max<std::int64_t>(result.iterations - fresh_iterations_, 0);
    next_pause_ = result.converged ? 1 : std::min(2 * next_pause_, 16);
    if (result.converged)
      return true;
    pause_ = next_pause_;
  }
  factorise(at, share);
  // Fuller factors cannot make up for the couplings between ranks, which they all lack.
  const bool distributed = model_.graph.halo().active();
  const LinearResult result =
      run_krylov(at.x, share, r, e, (distributed ? 4 : 1) * krylov_iterations);
  fresh_iterations_ = result.iterations;
  credit_ = result.converged ? worth_of_factors : 0;
  if (result.iterations > 2 * worth_of_factors || !result.converged)
    ++strain_;
  else if (result.iterations <= 3)
    --strain_;
  if (std::abs(strain_) == 3)
    effort_ = std::clamp<int>(effort_ + std::exchange(strain_, 0) / 3, 0,
                              distributed ? 1 : std::ssize(efforts) - 1);
  return result.residual < poor;
}

} // namespace afc
