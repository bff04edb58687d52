#include "solve/goal.hpp"

#include "graph/transfer.hpp"
#include "graph/vector_algebra.hpp"
#include "operators/cell_sizes.hpp"
#include "solve/galerkin.hpp"
#include "solve/steady.hpp"
#include "solve/swapped.hpp"

namespace afc {
namespace {

Matrix transposed(const Graph &graph, const Matrix &matrix) {
  const Layout &layout = graph.layout();
  Matrix result;
  graph.halo().together([&] { result = matrix.empty() ? Matrix() : zero_matrix(layout); });
  for (std::int32_t row = 0; !matrix.empty() && row < layout.rows(); ++row) {
    result[layout.diagonal(row)] = matrix[layout.diagonal(row)];
    layout.for_links(row, [&](std::int32_t slot, std::int32_t) {
      result[slot] = matrix[layout.transposed[slot]];
    });
  }
  return result;
}

} // namespace

Vector solve_dual(Model &model, Vector goal) {
  HostData &data = model.data;
  Matrix transport = transposed(model.graph, data.matrix(AFC_TRANSPORT));
  Matrix diffusion = transposed(model.graph, data.matrix(AFC_DIFFUSION));
  Vector boundary(model.graph);
  fill(boundary, 0);
  Vector lower;
  Vector upper;
  const Swapped dual([&] {
    data.swap_matrix(AFC_TRANSPORT, transport);
    data.swap_matrix(AFC_DIFFUSION, diffusion);
    data.dirichlet.swap_values(boundary);
    std::swap(data.source, goal);
    std::swap(data.lower, lower);
    std::swap(data.upper, upper);
  });
  return solve_steady(model, {});
}

Vector nodal_indicators(Model &model, const Vector &u, const Vector &z) {
  Vector indicators(model.graph);
  high_order(model).multiply(indicators, u, model.data.source, model.data.dirichlet.free());
  model.graph.for_rows(
      [&](std::int32_t row) { indicators[row] = std::abs(z[row] * indicators[row]); });
  require_finite_result(indicators);
  return indicators;
}

// The integral of phi_i takes the midpoint rule too, so the cells' sum is that of their nodes.
std::vector<double> cell_indicators(const Model &model, const Vector &by_node) {
  const Geometry &geometry = model.data.geometry;
  if (geometry.dim == 0 || geometry.cell_count() == 0)
    fail(AFC_ERROR_MISSING_DATA,
         "by_cell needs the mesh: call afc_set_coordinates and afc_set_cells, or pass NULL.");
  const std::vector<double> sizes = cell_sizes(geometry);
  Vector patch(model.graph);
  fill(patch, 0);
  for_cells(geometry, [&](std::size_t cell, int /*shape*/, std::span<const std::int32_t> rows) {
    for (const std::int32_t row : rows)
      patch[row] += sizes[cell] / static_cast<double>(rows.size());
  });
  std::vector<double> indicators(sizes.size());
  for_cells(geometry, [&](std::size_t cell, int /*shape*/, std::span<const std::int32_t> rows) {
    for (const std::int32_t row : rows)
      if (patch[row] > 0)
        indicators[cell] +=
            by_node[row] * (sizes[cell] / static_cast<double>(rows.size()) / patch[row]);
  });
  return indicators;
}

} // namespace afc
