#include "operators/lumping.hpp"

#include "operators/one_triangle.hpp"

#include <cmath>

namespace afc {
namespace {

// Lets a matrix through that was assembled or stored in single precision.
constexpr double rounding = 1e-6;

void symmetrise(const Graph &graph, const Layout &layout, Matrix &mass) {
  const bool mirror =
      !graph.halo().active() &&
      lies_in_one_triangle(layout, [&](std::int32_t slot) { return mass[slot] != 0; });
  for (std::int32_t row = 0; row < graph.owned(); ++row)
    layout.for_links(row, [&](std::int32_t slot, std::int32_t other) {
      double &ij = mass[slot];
      double &ji = mass[layout.transposed[slot]];
      if (ij == ji)
        return;
      const double size = std::abs(ij) + std::abs(mass[layout.diagonal(row)]);
      if (!mirror && std::abs(ij - ji) > rounding * size)
        fail(AFC_ERROR_MATRIX, "The mass matrix has ", ij, " in row ", graph.host_number(row),
             ", column ", graph.host_number(other), ", but ", ji,
             " in the transposed entry. Pass the symmetric Galerkin matrix, from before Dirichlet "
             "rows are eliminated. For SUPG, pass the matrix without its streamline term.");
      ij = ji = mirror ? ij + ji : (ij + ji) / 2;
    });
}

double row_sum(const Graph &graph, const Layout &layout, const Matrix &mass, std::int32_t row) {
  double sum = mass[layout.diagonal(row)];
  double size = std::abs(sum);
  layout.for_links(row, [&](std::int32_t slot, std::int32_t) {
    sum += mass[slot];
    size += std::abs(mass[slot]);
  });
  if (size == 0 ? layout.degree[row] > 0 : sum <= rounding * size)
    fail(AFC_ERROR_MATRIX, "The lumped mass of row ", graph.host_number(row), " is ", sum,
         ", but must be positive beyond rounding. P2 and higher Lagrange elements do this: a P1 "
         "subdivision of the mesh or a Bernstein basis serves. Otherwise check the sign of scale.");
  return sum;
}

} // namespace

Vector lump(const Graph &graph, const Layout &layout, Matrix &mass) {
  Vector lumped;
  graph.halo().together([&] {
    symmetrise(graph, layout, mass);
    lumped = Vector(graph);
    for (std::int32_t row = 0; row < layout.rows(); ++row)
      lumped[row] = row < graph.owned() ? row_sum(graph, layout, mass, row) : 1;
  });
  return lumped;
}

Vector invert_free_mass(const Vector &mass, const Vector &free) {
  const Graph &graph = mass.graph();
  Vector inverse;
  graph.halo().together([&] {
    inverse = Vector(graph);
    for (std::int32_t row = 0; row < graph.layout().rows(); ++row) {
      const bool is_free = row < graph.owned() && free[row] != 0;
      if (is_free && mass[row] == 0)
        fail(AFC_ERROR_SINGULAR, "Row ", graph.host_number(row),
             " of the mass matrix is empty, so the problem is singular there. Make a node that "
             "belongs to no element a Dirichlet node.");
      inverse[row] = is_free ? 1 / mass[row] : 0;
    }
  });
  return inverse;
}

} // namespace afc
