// Guide 4.3.6, tables 4.1 to 4.3.
#include "papers/measure.hpp"
#include "support/steady_cases.hpp"

#include <cmath>

namespace papers {
namespace {

// ULED-0 to ULED-3
constexpr std::array schemes{"upwind", "led", "gradient_slope", "slip"};
constexpr double bound_tolerance = 1e-9;
// Gives the errors to three digits, at a fraction of the cost on fine meshes.
constexpr const char *roughly = " nonlinear_solver=anderson tolerance=1e-3";

// Two figures for each scheme
using Line = std::array<const char *, 2 * schemes.size()>;

Table ring_table(Table table, Ring ring, const std::array<Line, 4> &lines) {
  for (size_t s = 0; s < schemes.size(); ++s)
    for (size_t level = 0; level < lines.size(); ++level) {
      const int cells = 32 << level;
      const bool fine = cells > 64 && s > 0;
      table.rows.push_back(
          {schemes[s] + ("/" + std::to_string(cells)),
           std::string("scheme=") + schemes[s] + (fine ? roughly : ""),
           [=](const std::string &options) {
             return measure_steady(circular_convection(ring, cells), options);
           },
           {error("E2", lines[level][2 * s]), error("Emax", lines[level][2 * s + 1]),
            at_most(overshoot, fine ? 1e-5 : bound_tolerance)},
           cells <= 64 ? Cost::quick : Cost::slow});
    }
  return table;
}

constexpr int layer_cells = 64;

// Where the solution first reaches `level` on the grid line y = 0.25.
double crossing(const Vector &u, double level) {
  const double *line = &u[(layer_cells + 1) * (layer_cells / 4)];
  for (int i = 0; i < layer_cells; ++i)
    if (line[i + 1] >= level)
      return (i + (level - line[i]) / (line[i + 1] - line[i])) / layer_cells;
  return NAN;
}

Measurements measure_layers(Cells kind, const std::string &options) {
  const Case c = john_knobloch(unit_mesh(kind, layer_cells));
  const Solution solution = solve_steady(loaded(c, options), c);
  double squares = 0;
  for (int32_t i = 0; i < c.mesh.nodes(); ++i)
    if (const Point &p = c.mesh.points[i]; p[0] >= 0.7 && p[0] < 1 && p[1] > 0 && p[1] < 1)
      squares += std::pow(std::fmin(0, solution.u[i] - 1), 2);
  Measurements result = measure(c, solution);
  result["smear_int"] = crossing(solution.u, 0.9) - crossing(solution.u, 0.1);
  result["smear_exp"] = std::sqrt(squares);
  return result;
}

Table layer_table(const std::array<Line, 3> &lines) {
  constexpr std::array grids{Cells::falling_triangles, Cells::rising_triangles,
                             Cells::quadrilaterals};
  Table table{"guide-4.3",
              "John and Knobloch's layers, h = 1/64. Grids 1 and 2 are triangles with falling and "
              "rising diagonals, and grid 3 is Q1.",
              {}};
  for (size_t s = 0; s < schemes.size(); ++s)
    for (size_t g = 0; g < grids.size(); ++g)
      table.rows.push_back(
          {schemes[s] + ("/grid" + std::to_string(g + 1)),
           std::string("scheme=") + schemes[s],
           [kind = grids[g]](const std::string &options) { return measure_layers(kind, options); },
           {error("smear_int", lines[g][2 * s]), error("smear_exp", lines[g][2 * s + 1]),
            at_most(overshoot, bound_tolerance)},
           Cost::quick});
  return table;
}

} // namespace

void add_steady_convection(Tables &tables) {
  tables.push_back(ring_table(
      {"guide-4.1", "Circular convection of a smooth ring, Q1. Rows end in 1/h.", {}}, Ring::smooth,
      {{{"0.209", "0.637", "0.0616", "0.258", "0.0551", "0.235", "0.0734", "0.296"},
        {"0.157", "0.512", "0.0235", "0.0998", "0.0204", "0.0917", "0.0282", "0.118"},
        {"0.107", "0.375", "0.00731", "0.0375", "0.00595", "0.0340", "0.00845", "0.0452"},
        {"0.0666", "0.244", "0.00242", "0.0132", "0.00160", "0.0118", "0.00236", "0.0162"}}}));
  tables.push_back(
      ring_table({"guide-4.2", "The same with a discontinuous ring.", {}}, Ring::discontinuous,
                 {{{"0.292", "0.600", "0.154", "0.605", "0.152", "0.597", "0.163", "0.584"},
                   {"0.237", "0.561", "0.110", "0.562", "0.108", "0.566", "0.119", "0.570"},
                   {"0.198", "0.573", "0.0873", "0.667", "0.0860", "0.683", "0.0944", "0.660"},
                   {"0.166", "0.540", "0.0613", "0.550", "0.0601", "0.557", "0.0678", "0.569"}}}));
  tables.push_back(layer_table(
      {{{"0.1176", "9.1e-6", "0.0388", "7.8e-6", "0.0379", "7.9e-6", "0.0416", "7.9e-6"},
        {"0.2457", "1.5494", "0.0665", "0.4140", "0.0615", "0.3544", "0.0751", "0.4180"},
        {"0.1929", "0.8525", "0.0570", "0.2222", "0.0566", "0.1961", "0.0675", "0.2240"}}}));
}

} // namespace papers
