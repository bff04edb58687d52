#include "plain_fct.hpp"

#include "support/assembly.hpp"
#include "support/mesh_changes.hpp"
#include "support/random.hpp"

#include <algorithm>
#include <cmath>

namespace afc_test::plain {
namespace {

Vector with_diagonal(const Pattern &pattern, Vector matrix, const Vector &diagonal) {
  for (int i = 0; i < pattern.n(); ++i)
    matrix[pattern.find(i, i)] = diagonal[i];
  return matrix;
}

Case flow_on(Mesh mesh, uint64_t seed) {
  Case c(shuffled(std::move(mesh), seed));
  c.convect(constant(Point{1, -0.6, 0.3}), constant(0.5));
  c.initial = Random(seed).vector(c.pattern.n());
  for (const int32_t node : c.dirichlet_nodes)
    c.initial[node] = 0.5;
  // Graph diffusion, which has the right signs on any mesh.
  c.diffusion = on_edges(c.pattern, [&](int, int, int ij) { return 0.3 * c.mass[ij]; });
  c.diffusion = with_diagonal(c.pattern, c.diffusion, scaled(-1, row_sums(c.pattern, c.diffusion)));
  return c;
}

} // namespace

Vector on_edges(const Pattern &pattern, const std::function<double(int, int, int)> &entry) {
  Vector matrix(pattern.nnz());
  for (int i = 0; i < pattern.n(); ++i)
    for (int ij = pattern.row_ptr[i]; ij < pattern.row_ptr[i + 1]; ++ij)
      if (pattern.col_idx[ij] != i)
        matrix[ij] = entry(i, pattern.col_idx[ij], ij);
  return matrix;
}

Vector solve(const Pattern &pattern, const Vector &matrix, Vector rhs, const Indices &fixed) {
  const int n = pattern.n();
  std::vector<Vector> a(n, Vector(n));
  for (int i = 0; i < n; ++i)
    for (int ij = pattern.row_ptr[i]; ij < pattern.row_ptr[i + 1]; ++ij)
      a[i][pattern.col_idx[ij]] = matrix[ij];
  for (const int32_t i : fixed) {
    a[i].assign(n, 0);
    a[i][i] = 1;
  }
  for (int k = 0; k < n; ++k) {
    int pivot = k;
    for (int i = k; i < n; ++i)
      pivot = std::abs(a[i][k]) > std::abs(a[pivot][k]) ? i : pivot;
    std::swap(a[k], a[pivot]);
    std::swap(rhs[k], rhs[pivot]);
    for (int i = 0; i < n; ++i)
      if (const double factor = a[i][k] / a[k][k]; i != k && factor != 0) {
        for (int j = k; j < n; ++j)
          a[i][j] -= factor * a[k][j];
        rhs[i] -= factor * rhs[k];
      }
  }
  for (int i = 0; i < n; ++i)
    rhs[i] /= a[i][i];
  return rhs;
}

Bounds local_extrema(const Pattern &pattern, const Vector &u) {
  Bounds bounds{u, u};
  on_edges(pattern, [&](int i, int j, int) {
    bounds.lower[i] = std::min(bounds.lower[i], u[j]);
    return bounds.upper[i] = std::max(bounds.upper[i], u[j]);
  });
  return bounds;
}

Vector zalesak(const Pattern &pattern, const Vector &fluxes, const Vector &capacity,
               const Vector &u, const Bounds &bounds, const Indices &fixed, double most) {
  const Vector gain =
      row_sums(pattern, on_edges(pattern, [&](int, int, int ij) { return fmax(fluxes[ij], 0); }));
  const Vector loss =
      row_sums(pattern, on_edges(pattern, [&](int, int, int ij) { return fmax(-fluxes[ij], 0); }));
  const auto ratio = [&](int i, double room, double sum) {
    const bool limits = sum > 0 && std::find(fixed.begin(), fixed.end(), i) == fixed.end();
    return limits ? std::min(most, capacity[i] * std::max(room, 0.0) / sum) : most;
  };
  return on_edges(pattern, [&](int i, int j, int ij) {
    if (fluxes[ij] == 0)
      return 1.0;
    const int to = fluxes[ij] > 0 ? i : j;
    const int from = i + j - to;
    return std::min(ratio(to, bounds.upper[to] - u[to], gain[to]),
                    ratio(from, u[from] - bounds.lower[from], loss[from]));
  });
}

Vector product(Vector x, const Vector &y) {
  std::transform(x.begin(), x.end(), y.begin(), x.begin(), std::multiplies());
  return x;
}

Scheme::Scheme(const Case &problem, double step)
    : high_order(problem.transport), capacity(scaled(1 / step, problem.lumped_mass)), c(problem),
      dt(step) {
  const Pattern &pattern = c.pattern;
  if (!c.diffusion.empty())
    high_order = added(high_order, 1, c.diffusion);
  lumped = with_diagonal(pattern, Vector(pattern.nnz()), c.lumped_mass);
  artificial = on_edges(pattern, [&](int i, int j, int ij) {
    return std::max({-c.transport[ij], 0.0, -c.transport[pattern.find(j, i)]});
  });
  artificial = with_diagonal(pattern, artificial, scaled(-1, row_sums(pattern, artificial)));
  low_order = added(high_order, 1, artificial);
}

Vector Scheme::fluxes(const Vector &rate, const Vector &u) const {
  return on_edges(c.pattern, [&](int i, int j, int ij) {
    return c.mass[ij] * (rate[i] - rate[j]) + artificial[ij] * (u[i] - u[j]);
  });
}

Vector Scheme::prelimited(const Vector &fluxes, const Vector &u) const {
  return on_edges(c.pattern, [&](int i, int j, int ij) {
    return fluxes[ij] * (u[j] - u[i]) > 0 ? 0 : fluxes[ij];
  });
}

Vector Scheme::factors(const Vector &fluxes, const Vector &u) const {
  return zalesak(c.pattern, fluxes, capacity, u, local_extrema(c.pattern, u), c.dirichlet_nodes);
}

Vector Scheme::pushed(Vector u, const Vector &forcing) const {
  const Vector before = u;
  for (int i = 0; i < c.pattern.n(); ++i)
    u[i] += forcing[i] / capacity[i];
  for (const int32_t i : c.dirichlet_nodes)
    u[i] = before[i];
  return u;
}

Vector Scheme::corrected(const Vector &u, const Vector &fluxes) const {
  return pushed(u, row_sums(c.pattern, fluxes));
}

Vector Scheme::implicit_part(const Vector &u, double theta) const {
  Vector rhs = product(u, c.lumped_mass);
  for (const int32_t i : c.dirichlet_nodes)
    rhs[i] = u[i];
  return solve(c.pattern, added(lumped, -theta * dt, low_order), rhs, c.dirichlet_nodes);
}

Case open_flow(Cells kind, int cells, uint64_t seed) {
  return flow_on(distorted(unit_mesh(kind, cells), 0.3, seed), seed);
}

Case closed_flow(Cells kind, int cells, uint64_t seed) {
  return flow_on(periodic(distorted(unit_mesh(kind, cells), 0.3, seed)), seed);
}

} // namespace afc_test::plain
