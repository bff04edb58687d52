#include "support/problem.hpp"

#include <cmath>
#include <stdexcept>

namespace afc_test {

int checked(int status) {
  if (status < 0)
    throw std::runtime_error(afc_last_error());
  return status;
}

Problem::Problem(const Pattern &pattern) : nnz_(pattern.nnz()) {
  afc_problem *created = nullptr;
  checked(
      afc_create(pattern.n(), nnz_, pattern.row_ptr.data(), pattern.col_idx.data(), 0, &created));
  handle_.reset(created);
}

Problem::Problem(const Case &c, const std::string &options) : Problem(c.pattern) {
  const auto set_matrix = [this](int role, const Vector &values) {
    if (!values.empty())
      checked(afc_set_matrix(*this, role, 1, values.data()));
  };
  if (!options.empty())
    set_options(options);
  set_matrix(AFC_MASS, c.mass);
  set_matrix(AFC_TRANSPORT, c.transport);
  set_matrix(AFC_DIFFUSION, c.diffusion);
  if (!c.source.empty())
    checked(afc_set_source(*this, c.source.data()));
  if (!c.dirichlet_nodes.empty())
    checked(afc_set_dirichlet(*this, static_cast<int32_t>(c.dirichlet_nodes.size()),
                              c.dirichlet_nodes.data(), c.dirichlet_values.data()));
}

void Problem::set_options(const std::string &options) const {
  checked(afc_set_options(*this, options.c_str()));
}

double Problem::real(const char *name) const {
  double value = 0;
  checked(afc_get_real(*this, name, &value));
  return value;
}

Vector Problem::matrix(int which, const Vector &u) const {
  Vector values(nnz_);
  checked(afc_get_matrix(*this, which, u.empty() ? nullptr : u.data(), values.data()));
  return values;
}

Vector Problem::antidiffusion(const Vector &u) const {
  Vector f(u.size());
  checked(afc_antidiffusion(*this, u.data(), f.data()));
  return f;
}

Solution solve_steady(const Problem &problem, const Case &c) {
  Solution solution{Vector(c.pattern.n())};
  solution.status = checked(afc_solve_steady(problem, solution.u.data()));
  solution.iterations = problem.real("iterations");
  return solution;
}

Solution solve_transient(const Problem &problem, const Case &c, double dt,
                         const BeforeStep &before_step) {
  Solution solution{c.initial};
  const auto steps = static_cast<int>(std::ceil(c.duration / dt - 1e-9));
  for (int step = 0; step < steps; ++step) {
    const double length = std::fmin(dt, c.duration - step * dt);
    if (c.transport_factor)
      checked(afc_set_matrix(problem, AFC_TRANSPORT, c.transport_factor(step * dt + length / 2),
                             c.transport.data()));
    if (before_step)
      before_step(step, solution.u);
    const int status = checked(afc_step(problem, length, solution.u.data()));
    if (status != AFC_OK && solution.status != AFC_NOT_CONVERGED)
      solution.status = status;
    solution.iterations += problem.real("iterations");
  }
  solution.iterations /= steps;
  return solution;
}

} // namespace afc_test
