// Gmsh's meshes, in its order and in random order, beside grids of the same cells and size.
#include "gmsh_mesh.hpp"
#include "timing.hpp"
#include "workload.hpp"

#include "support/mesh_changes.hpp"

#include <cmath>

namespace afc_benchmark {
namespace {

void time_on(const std::string &name, const afc_test::Mesh &mesh, afc_test::Cells grid_cells) {
  const auto across = static_cast<int>(std::pow(mesh.nodes(), 1.0 / mesh.dim));
  const std::array cases{wavy_rotation(afc_test::unit_mesh(grid_cells, across)),
                         wavy_rotation(mesh), wavy_rotation(afc_test::shuffled(mesh, 1))};
  std::vector<Workload> works;
  std::vector<std::function<void()>> steps;
  works.reserve(cases.size());
  steps.reserve(cases.size());
  for (const Case &c : cases)
    steps.emplace_back(
        [&work = works.emplace_back(c, linearised_fct + "threads=1")] { work.step(); });
  const std::vector<double> seconds = race(steps);
  const auto per_entry = [&](int k) { return seconds[k] / cases.at(k).pattern.nnz(); };
  note(name + ", nodes", mesh.nodes());
  note(name + " on a grid, ns per entry and step", 1e9 * per_entry(0));
  at_most(name + " in the mesher's order, cost over the grid's", per_entry(1) / per_entry(0), 1.5);
  at_most(name + " in random order, cost over the grid's", per_entry(2) / per_entry(0), 1.5);
}

} // namespace

void time_unstructured(const std::string &triangles, const std::string &tetrahedra) {
  time_on("Triangles", read_gmsh(triangles, 2), afc_test::Cells::rising_triangles);
  time_on("Tetrahedra", read_gmsh(tetrahedra, 3), afc_test::Cells::tetrahedra);
}

} // namespace afc_benchmark
