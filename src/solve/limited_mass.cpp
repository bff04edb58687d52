#include "solve/limited_mass.hpp"

#include "graph/vector_algebra.hpp"

namespace afc {
namespace {

// The terms by which row i of (5) differs from the lumped one, over m_i: the sum of c_k (u_i -
// u_k).
struct MassTerms {
  double weights = 0; // the sum of the c_k, which are not negative
  double sum = 0;
};

MassTerms mass_terms(const Triangles &triangles, const Vector &u, std::int32_t i) {
  MassTerms terms;
  u.graph().layout().for_links(i, [&](std::int32_t slot, std::int32_t j) {
    for (int side = 0; side < 2; ++side) {
      const double ahead = u[j] - u[i];
      const double behind = u[i] - u[triangles.apex[side][slot]];
      const double area = triangles.area[side][slot];
      if (area == 0 || !(behind > 0 ? ahead > behind : behind < 0 && ahead < behind))
        continue;
      // V(r) - 1 = (r - 1) / (r + 1) for r = ahead / behind > 1
      const double c = (ahead - behind) / (ahead + behind) * area /
                       (12 * triangles.spacing[i] * triangles.spacing[i]);
      terms.weights += c;
      terms.sum += c * behind;
    }
  });
  return terms;
}

} // namespace

Vector with_limited_mass(Model &model, const Vector &old, Vector lumped) {
  if (scheme_in_time(model) != SchemeId::hubbard_berzins ||
      model.settings.limiter.hubbard_mass == HubbardMass::lumped)
    return lumped;
  if (model.settings.time.implicitness() > 0)
    fail(AFC_ERROR_UNSUPPORTED, "hubbard_mass=limited is bounded in explicit steps only. Choose "
                                "time=ssp2, ssp3, or theta with theta=0.");
  const Graph &graph = model.graph;
  const Triangles &triangles = model.limiter.mesh().triangles("hubbard_mass=limited");
  const Vector &free = model.data.dirichlet.free();
  Vector known(graph);
  graph.for_rows(
      [&](std::int32_t i) { known[i] = lumped[i] + free[i] * mass_terms(triangles, old, i).sum; });

  // Jacobi's iteration. Each iterate is a mean of `known` and the one before, and so is bounded.
  const Totals range = range_of(lumped);
  const double spread = range.high - range.low;
  const IterationSettings &settings = model.settings.iteration;
  const double tolerated = std::max(settings.tolerance * spread, 8 * epsilon * range.peak());
  Vector u = std::move(lumped);
  Vector change(graph);
  double largest = infinity;
  int sweeps = 0;
  for (; largest > tolerated && sweeps < settings.max_iterations; ++sweeps) {
    graph.for_rows([&](std::int32_t i) {
      const MassTerms terms = mass_terms(triangles, u, i);
      change[i] = free[i] * (known[i] - u[i] - terms.sum) / (1 + terms.weights);
    });
    combine(u, 1, u, 1, change);
    largest = range_of(change).peak();
  }
  model.monitor.figures.linear_iterations += sweeps;
  if (largest > tolerated)
    model.monitor.caveat.raise(AFC_NOT_CONVERGED,
                               "The iteration for hubbard_mass=limited has not converged after ",
                               sweeps, " sweeps. Raise max_iterations or tolerance.");
  return u;
}

} // namespace afc
