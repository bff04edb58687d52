// Guide 5.5, table 5.1.
#include "papers/measure.hpp"
#include "support/assembly.hpp"
#include "support/boundary.hpp"
#include "support/norms.hpp"
#include "support/steady_cases.hpp"

#include <cmath>

namespace papers {
namespace {

constexpr double exact_target = 6.04497e-2;

bool in_strip(const Point &p) { return std::abs(p[0]) < 0.1; }

// The boundary integrals of (5.4), (5.5) and (5.8): the inflow condition holds weakly, and the
// flux that leaves through the strip is part of the target.
void add_boundary_terms(Case &c, Vector &goal) {
  // The inflow profile jumps within cells, so the midpoint rule is used on many pieces.
  constexpr int pieces = 1000;
  const ScalarField inflow = ring_profile(Ring::discontinuous);
  c.fix({}, inflow);
  c.source.assign(goal.size(), 0);
  for (const Facet &facet : boundary_facets(c.mesh))
    for (int piece = 0; piece < pieces; ++piece) {
      const double s = (piece + 0.5) / pieces;
      const std::array basis{1 - s, s};
      Point x{};
      for (int a = 0; a < 2; ++a)
        for (int d = 0; d < 2; ++d)
          x[d] += basis[a] * c.mesh.points[facet.nodes[a]][d];
      const double outflow = dot(ring_velocity(x), facet.normal) / pieces;
      for (int a = 0; a < 2; ++a) {
        const int32_t i = facet.nodes[a];
        if (outflow > 0) {
          goal[i] += in_strip(x) ? basis[a] * outflow : 0;
          continue;
        }
        c.source[i] -= basis[a] * inflow(x) * outflow;
        for (int b = 0; b < 2; ++b)
          c.transport[c.pattern.find(i, facet.nodes[b])] += basis[a] * basis[b] * outflow;
      }
    }
}

Measurements measure_estimate(int cells, const std::string &options) {
  Case c = circular_convection(Ring::discontinuous, cells);
  Vector goal = assemble_load(c.mesh, in_strip);
  add_boundary_terms(c, goal);
  const Problem problem = loaded(c, options);
  Solution primal = solve_steady(problem, c);
  Vector dual(goal.size());
  if (checked(afc_solve_dual(problem, goal.data(), dual.data())) == AFC_NOT_CONVERGED)
    primal.status = AFC_NOT_CONVERGED;
  Measurements result = measure(c, primal);
  result["error"] = std::abs(exact_target - total_mass(goal, primal.u));
  double estimate = 0;
  checked(afc_estimate_error(problem, primal.u.data(), dual.data(), &estimate, nullptr, nullptr));
  result["estimate"] = std::abs(estimate);
  return result;
}

} // namespace

void add_error_estimate(Tables &tables) {
  constexpr std::array<std::array<const char *, 2>, 5> lines{{{"2.009555e-3", "2.115012e-3"},
                                                              {"4.401534e-4", "3.640322e-4"},
                                                              {"1.312391e-4", "1.025215e-4"},
                                                              {"4.283158e-5", "3.535738e-5"},
                                                              {"1.254089e-5", "1.072697e-5"}}};
  Table table{"guide-5.1",
              "The error in a target functional of the discontinuous ring, and its goal-oriented "
              "estimate, Q1. Rows end in 1/h.",
              {}};
  for (size_t level = 0; level < lines.size(); ++level) {
    const int cells = 10 << level;
    table.rows.push_back(
        {"led/" + std::to_string(cells),
         "scheme=led",
         [=](const std::string &options) { return measure_estimate(cells, options); },
         {error("error", lines[level][0]), error("estimate", lines[level][1])},
         cells <= 40 ? Cost::quick : Cost::slow});
  }
  tables.push_back(table);
}

} // namespace papers
