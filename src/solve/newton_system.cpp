#include "solve/newton_system.hpp"

#include "graph/vector_algebra.hpp"

namespace afc {

NewtonSystem::NewtonSystem(Model &model, CorrectedSystem &equations)
    : model_(model), equations_(equations) {
  const Graph &graph = model.graph;
  double too_large =
      Probing::estimate_entries(graph) > 1e6 + 30.0 * static_cast<double>(graph.layout().links) ? 1
                                                                                                : 0;
  graph.halo().reduce(AFC_MAX, 1, &too_large);
  if (too_large != 0)
    return;
  jacobian_.emplace(graph);
  graph.halo().together([&] { low_order_ = equations.low_order.matrix().compressed(); });
}

// Both matrices have sorted rows, and J's pattern holds A's, but for the ghosts' columns.
void NewtonSystem::assemble(double share) {
  const Csr &j = jacobian_->matrix();
  const Csr &a = low_order_;
  const Vector &row_scale = equations_.low_order.matrix().row_scale();
  matrix_.start.assign(1, 0);
  matrix_.column.clear();
  matrix_.values.clear();
  for (std::int32_t row = 0; row < j.rows(); ++row) {
    std::int64_t in_a = a.start[row];
    for (std::int64_t at = j.start[row]; at < j.start[row + 1]; ++at) {
      double value = -share * j.values[at];
      if (in_a < a.start[row + 1] && a.column[in_a] == j.column[at])
        value += a.values[in_a++];
      if (std::abs(value) * row_scale[row] > 1e-12 || j.column[at] == row) {
        matrix_.column.push_back(j.column[at]);
        matrix_.values.push_back(value);
      }
    }
    matrix_.start.push_back(std::ssize(matrix_.column));
  }
}

void NewtonSystem::factorise(double share) {
  const std::vector<std::int32_t> &order = equations_.low_order.row_order();
  model_.graph.halo().together([&] {
    assemble(std::min(share, 0.99));
    incomplete_.factorise(matrix_, equations_.low_order.matrix().row_scale().data(), order,
                          {1e-2, 20});
  });
}

void NewtonSystem::precondition(const Vector &r, Vector &e) {
  if (!jacobian_)
    equations_.low_order.approximate(r, e);
  else if (factorised_directly_)
    direct_.solve(r.data(), e.data());
  else
    incomplete_.solve(r.data(), e.data());
}

LinearResult NewtonSystem::solve(const Iterate &iterate, double share, Vector &e) {
  const SystemMatrix &a = equations_.low_order.matrix();
  const LinearMap derivative = [&](const Vector &v, Vector &out) {
    equations_.flux_derivative(iterate.x, v, out);
  };
  if (jacobian_) {
    jacobian_->matrix_of(derivative);
    factorise(share);
  }
  const KrylovSystem system{[&](const Vector &v, Vector &out) {
                              derivative(v, out);
                              scale(out, share, out);
                              a.residual(out, out, v);
                              scale(out, -1, out);
                            },
                            [&](const Vector &r, Vector &out) { precondition(r, out); },
                            a.row_scale()};
  return gmres(system, iterate.r, e, 0.05, 30);
}

} // namespace afc
