// Burman's Table 1.
#include "papers/measure.hpp"
#include "support/assembly.hpp"
#include "support/host_files.hpp"
#include "support/norms.hpp"
#include "support/transient_cases.hpp"

#include <cmath>

namespace papers {
namespace {

enum class Setting { translation, swirl, unstructured_swirl };

ScalarField bump(double centre, double frequency, bool rough) {
  return [=](const Point &p) {
    const double phase = frequency * std::hypot(p[0] - centre, p[1] - 0.5);
    return phase >= pi ? 0 : rough ? 1 : (std::cos(phase) + 1) / 2;
  };
}

Case case_of(Setting setting, bool rough, int cells) {
  if (setting == Setting::translation)
    return translation(tensor_mesh(Cells::rising_triangles, equal_spacing(0, 3, 3 * cells),
                                   equal_spacing(0, 1, cells)),
                       bump(1, 7, rough), {1, 0, 0}, 1);
  Case c = swirling_flow(setting == Setting::swirl
                             ? unit_mesh(Cells::rising_triangles, cells)
                             : read_mesh(AFC_FREEFEM_FILES "/square" + std::to_string(cells)),
                         bump(0.35, 12, rough));
  c.transport = assemble_transport(c.mesh, c.pattern, swirl_velocity);
  return c;
}

Measurements measure_relative(const Case &c, int cells, const std::string &options) {
  const auto square_integral = [&](const Vector &u) {
    return total_mass(multiply(c.pattern, c.mass, u), u);
  };
  const Solution solution = solve_transient(loaded(c, options), c, 0.25 / cells);
  Measurements result = measure(c, solution);
  result["L2"] =
      std::sqrt(square_integral(added(solution.u, -1, c.exact)) / square_integral(c.exact));
  result["violation, %"] = 100 * result[overshoot];
  return result;
}

// The errors for smooth and for rough data, and the violation of the bounds for rough data
using Lines = std::array<std::array<const char *, 3>, 4>;

Table burman_table(Table table, Setting setting, const std::string &regularisation,
                   const Lines &lines) {
  for (const bool rough : {false, true})
    for (size_t level = 0; level < lines.size(); ++level) {
      const int cells = 40 << level;
      Row row{(rough ? "rough/" : "smooth/") + std::to_string(cells),
              "scheme=burman time=ssp2 cfl=ignore" + regularisation,
              [=](const std::string &options) {
                return measure_relative(case_of(setting, rough, cells), cells, options);
              },
              {error("L2", lines[level][rough ? 1 : 0])},
              cells <= 80 && setting == Setting::translation ? Cost::quick : Cost::slow};
      if (setting == Setting::translation)
        row.figures.push_back(at_most(overshoot, 1e-12));
      else if (rough)
        row.figures.push_back(error("violation, %", lines[level][2]));
      table.rows.push_back(row);
    }
  return table;
}

} // namespace

void add_burman(Tables &tables) {
  tables.push_back(
      burman_table({"burman-translation",
                    "Table 1 (*): relative L2 errors, P1, Heun, dt = h/4. Rows end in 1/h.",
                    {}},
                   Setting::translation, "",
                   {{{"0.11", "0.27"}, {"0.037", "0.21"}, {"0.011", "0.17"}, {"0.0038", "0.13"}}}));
  tables.push_back(
      burman_table({"burman-swirl", "Table 1 (**S): the swirl on structured meshes.", {}},
                   Setting::swirl, " burman_epsilon=0.05",
                   {{{"0.25", "0.34", "0.51"},
                     {"0.081", "0.26", "0.78"},
                     {"0.017", "0.20", "1.1"},
                     {"0.0032", "0.16", "1.6"}}}));
  tables.push_back(
      burman_table({"burman-unstructured", "Table 1 (**U): the swirl on FreeFEM's meshes.", {}},
                   Setting::unstructured_swirl, " burman_epsilon=0.1",
                   {{{"0.28", "0.35", "1.6"},
                     {"0.092", "0.26", "2.3"},
                     {"0.038", "0.22", "2.1"},
                     {"0.010", "0.18", "2.9"}}}));
}

} // namespace papers
