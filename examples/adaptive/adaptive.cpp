// Refines a mesh where the goal-oriented indicators point, and compares with uniform meshes.
// Guide §5.5
//
// Usage: adaptive [N [OPTIONS]]
// The uniform meshes go down to h = 1 / N, for N = 10, 20, 40, 80 (the default), 160 or 320.
// OPTIONS go to libafc. The last mesh and its solution are written to adaptive.vtk.
#include "ring.hpp"

#include <afc.hpp>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <numeric>

namespace {

struct Result {
  std::vector<double> u, indicators;
  double error = 0, estimate = 0; // in the target, as magnitudes
};

Result solve(const Mesh &mesh, const char *kind, const char *options) {
  const Equations equations = assemble(mesh);
  std::vector<double> xy;
  for (const Point &point : mesh.points)
    xy.insert(xy.end(), {point.x, point.y});
  std::vector<std::int32_t> vertices;
  for (const Triangle &cell : mesh.cells)
    vertices.insert(vertices.end(), cell.begin(), cell.end());

  afc::Problem problem(AFC_TRIPLETS, mesh.points.size(), equations.rows, equations.columns);
  problem.set_options("scheme=led indicators=fluxes tolerance=1e-5 verbosity=1");
  problem.set_options(options);
  problem.set_matrix(AFC_TRANSPORT, 1, equations.transport);
  problem.set_source(equations.source);
  problem.set_coordinates(2, xy);
  problem.set_cells(AFC_TRIANGLE, vertices);

  Result result{std::vector<double>(mesh.points.size()), std::vector<double>(mesh.cells.size())};
  std::vector<double> z(mesh.points.size());
  problem.solve_steady(result.u);
  problem.solve_dual(equations.goal, z);
  problem.estimate_error(result.u, z, result.estimate, {}, result.indicators);

  result.estimate = std::abs(result.estimate);
  result.error = std::abs(std::inner_product(result.u.begin(), result.u.end(),
                                             equations.goal.begin(), -exact_target()));
  std::printf("%-9s %7zu %10.3e %10.3e\n", kind, mesh.cells.size(), result.error, result.estimate);
  std::fflush(stdout);
  return result;
}

// The fewest cells that hold half of the indicators' sum.
std::vector<std::size_t> worst_cells(const Result &result) {
  std::vector<std::size_t> cells(result.indicators.size());
  std::iota(cells.begin(), cells.end(), 0);
  std::stable_sort(cells.begin(), cells.end(), [&](std::size_t a, std::size_t b) {
    return result.indicators[a] > result.indicators[b];
  });
  std::size_t count = 0;
  const double total = std::accumulate(result.indicators.begin(), result.indicators.end(), 0.0);
  for (double sum = 0; sum < total / 2; ++count)
    sum += result.indicators[cells[count]];
  cells.resize(count);
  return cells;
}

void compare(int finest, const char *options) {
  std::printf("%-9s %7s %10s %10s\n", "mesh", "cells", "error", "estimate");
  Mesh uniform;
  Result wanted;
  for (int across = 10; across <= finest; across *= 2) {
    uniform = uniform_mesh(across);
    wanted = solve(uniform, "uniform", options);
  }

  // Errors of both signs can cancel by luck, so the estimate has to come down too.
  Mesh mesh = uniform_mesh(10);
  Result result = solve(mesh, "adaptive", options);
  while ((result.error > wanted.error || result.estimate > wanted.estimate) &&
         mesh.cells.size() < uniform.cells.size()) {
    mesh = refined(mesh, worst_cells(result));
    result = solve(mesh, "adaptive", options);
  }
  std::printf("The adaptive mesh has %.1f%% of the cells of the finest uniform one.\n",
              100.0 * double(mesh.cells.size()) / double(uniform.cells.size()));
  write_vtk("adaptive.vtk", mesh, result.u);
}

} // namespace

int main(int argc, char **argv) {
  int finest = 0;
  for (int across = 10; across <= 320; across *= 2)
    if (std::to_string(across) == (argc > 1 ? argv[1] : "80"))
      finest = across;
  if (finest == 0 || argc > 3) {
    std::fputs("Usage: adaptive [N [OPTIONS]], with N = 10, 20, 40, 80, 160 or 320\n", stderr);
    return 2;
  }
  try {
    compare(finest, argc > 2 ? argv[2] : "");
  } catch (const std::exception &error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
}
