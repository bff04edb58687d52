// Guide 4.5.5, figures 4.15 to 4.17 and tables 4.10 to 4.13.
#include "papers/measure.hpp"
#include "support/mesh_changes.hpp"
#include "support/steady_cases.hpp"

namespace papers {
namespace {

const std::string galerkin = "scheme=galerkin";
const std::string limited = "scheme=symmetric_slope";

Table range_table() {
  Table table{"guide-figures-4.15-4.17",
              "Anisotropic diffusion around a hole (TP1) and between two wells (TP2).",
              {}};
  const auto add = [&](const std::string &name, const std::function<Case()> &make,
                       const char *galerkin_min, const char *galerkin_max, const char *lower) {
    const auto run = [=](const std::string &options) { return measure_steady(make(), options); };
    table.rows.push_back({"galerkin/" + name,
                          galerkin,
                          run,
                          {equal("min", galerkin_min, 5e-4), equal("max", galerkin_max, 5e-4)},
                          Cost::quick});
    table.rows.push_back({"symmetric_slope/" + name,
                          limited,
                          run,
                          {equal("min", lower, 1e-9), equal("max", "1.0", 1e-9)},
                          Cost::quick});
  };
  add(
      "TP1-P1", [] { return diffusion_around_hole(Cells::falling_triangles, 1000); }, "-1.055",
      "1.0", "-1.0");
  add(
      "TP1-Q1", [] { return diffusion_around_hole(Cells::quadrilaterals, 1000); }, "-1.054", "1.0",
      "-1.0");
  add("TP2", diffusion_between_wells, "-0.139", "1.139", "0.0");
  return table;
}

Case smooth_case(Cells kind, int cells, int seed) {
  return smooth_anisotropic_diffusion(distorted(unit_mesh(kind, cells), 0.4, seed));
}

Case heterogeneous_case(Cells kind, int cells, int seed) {
  return heterogeneous_diffusion(
      distorted(unit_mesh(kind, cells), 0.4, seed, [](const Point &p) { return p[0] == 0.5; }));
}

using Maker = Case (*)(Cells kind, int cells, int seed);

// Errors scatter from one random mesh to the next, and most on coarse ones.
Measurements mean_errors(Maker make, Cells kind, int cells, const std::string &options) {
  const int meshes = 256 / cells;
  Measurements mean;
  for (int seed = 1; seed <= meshes; ++seed)
    for (const auto &[name, value] : measure_steady(make(kind, cells, seed), options))
      mean[name] += value / meshes;
  return mean;
}

// E2 and Emax on triangles, then on quadrilaterals
using Lines = std::array<std::array<const char *, 4>, 5>;

Table convergence_table(Table table, Maker make, const std::string &scheme, const Lines &lines) {
  for (const size_t column : {0, 2})
    for (size_t level = 0; level < lines.size(); ++level) {
      const Cells kind = column == 0 ? Cells::falling_triangles : Cells::quadrilaterals;
      const int cells = 16 << level;
      table.rows.push_back(
          {(column == 0 ? "P1/" : "Q1/") + std::to_string(cells),
           scheme,
           [=](const std::string &options) { return mean_errors(make, kind, cells, options); },
           {error("E2", lines[level][column], Grid::random),
            error("Emax", lines[level][column + 1], Grid::random)},
           cells == 16 ? Cost::quick : Cost::slow});
    }
  return table;
}

} // namespace

void add_anisotropic_diffusion(Tables &tables) {
  tables.push_back(range_table());
  tables.push_back(convergence_table(
      {"guide-4.10", "TP3, a smooth solution on random meshes, `galerkin`. Rows end in 1/h.", {}},
      smooth_case, galerkin,
      {{{"1.58e-4", "5.76e-4", "1.13e-4", "3.96e-4"},
        {"4.45e-5", "1.54e-4", "2.70e-5", "1.13e-4"},
        {"1.12e-5", "4.73e-5", "6.93e-6", "3.51e-5"},
        {"3.20e-6", "1.40e-5", "1.76e-6", "7.89e-6"},
        {"8.20e-7", "4.67e-6", "4.41e-7", "2.31e-6"}}}));
  tables.push_back(convergence_table({"guide-4.11", "TP3, `symmetric_slope`.", {}}, smooth_case,
                                     limited,
                                     {{{"2.93e-4", "1.36e-3", "2.65e-4", "1.03e-3"},
                                       {"6.56e-5", "4.07e-4", "6.16e-5", "3.37e-4"},
                                       {"1.46e-5", "1.21e-4", "1.04e-5", "8.47e-5"},
                                       {"3.21e-6", "1.40e-5", "2.04e-6", "2.11e-5"},
                                       {"8.26e-7", "4.67e-6", "4.68e-7", "6.42e-6"}}}));
  tables.push_back(convergence_table(
      {"guide-4.12", "TP4, a jump in the tensor on random meshes, `galerkin`.", {}},
      heterogeneous_case, galerkin,
      {{{"1.01e-3", "3.37e-3", "4.73e-4", "1.67e-3"},
        {"3.28e-4", "1.33e-3", "1.54e-4", "6.36e-4"},
        {"8.41e-5", "3.74e-4", "4.26e-5", "2.42e-4"},
        {"2.11e-5", "1.07e-4", "1.09e-5", "5.14e-5"},
        {"5.51e-6", "3.51e-5", "2.86e-6", "1.66e-5"}}}));
  tables.push_back(convergence_table({"guide-4.13", "TP4, `symmetric_slope`.", {}},
                                     heterogeneous_case, limited,
                                     {{{"2.44e-3", "1.55e-2", "4.73e-4", "1.67e-3"},
                                       {"1.61e-3", "1.87e-2", "1.54e-4", "6.36e-4"},
                                       {"1.01e-3", "1.09e-2", "4.26e-5", "2.42e-4"},
                                       {"2.81e-4", "4.38e-3", "1.09e-5", "5.14e-5"},
                                       {"1.40e-4", "2.14e-3", "2.86e-6", "1.66e-5"}}}));
}

} // namespace papers
