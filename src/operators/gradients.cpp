#include "operators/gradients.hpp"

#include "graph/transfer.hpp"
#include "graph/vector_algebra.hpp"
#include "operators/operator_kernels.hpp"
#include "operators/patches.hpp"

namespace afc {
namespace {

constexpr const char *recovery = "Gradient recovery";

double inverse_or_zero(double mass) { return mass > 0 ? 1 / mass : 0; }

} // namespace

void require_gradient_matrices(const HostData &data, int dim, std::string_view purpose) {
  data.require(AFC_MASS, purpose);
  for (int d = 0; d < dim; ++d)
    data.require(AFC_GRADIENT_X + d, purpose);
}

std::array<Vector, 3> recover_gradient(const HostData &data, int dim, const Vector &u) {
  const Graph &graph = data.graph();
  const Vector &mass = data.lumped_mass(recovery);
  Vector factor(graph); // negative, because the kernel takes u_i - u_k
  graph.for_rows([&](std::int32_t row) { factor[row] = -inverse_or_zero(mass[row]); });
  const double *const values = u.with_ghosts();
  std::array<Vector, 3> gradient;
  for (int d = 0; d < dim; ++d) {
    Vector &component = gradient.at(d) = Vector(graph);
    fill(component, 0);
    graph.run(kernels::add_differences,
              {component.data(), component.data(), factor.data(),
               data.require(AFC_GRADIENT_X + d, recovery).data(), values});
  }
  return gradient;
}

Matrix slope_factors(const HostData &data) {
  const Layout &layout = data.graph().layout();
  const Vector &mass = data.lumped_mass(recovery);
  Matrix gamma = zero_matrix(layout);
  for_patches<std::vector<Point>>(data.graph(), [&](std::int32_t row, std::vector<Point> &c) {
    c.clear();
    layout.for_links(row, [&](std::int32_t slot, std::int32_t) {
      Point &c_ik = c.emplace_back();
      for (int d = 0; d < data.geometry.dim; ++d)
        c_ik.at(d) = data.matrix(AFC_GRADIENT_X + d)[slot];
    });
    layout.for_links(row, [&](std::int32_t slot, std::int32_t other) {
      const Point edge = data.geometry.offset(other, row);
      double sum = 0;
      for (const Point &c_ik : c)
        sum += std::abs(dot(c_ik, edge));
      gamma[slot] = sum * inverse_or_zero(mass[row]);
    });
  });
  return gamma;
}

std::array<Matrix, 3> edge_vectors(const HostData &data) {
  const Layout &layout = data.graph().layout();
  std::array<Matrix, 3> vectors;
  for (int d = 0; d < data.geometry.dim; ++d)
    vectors.at(d) = zero_matrix(layout);
  data.graph().for_rows([&](std::int32_t row) {
    layout.for_links(row, [&](std::int32_t slot, std::int32_t other) {
      const Point edge = data.geometry.offset(other, row);
      for (int d = 0; d < data.geometry.dim; ++d)
        vectors.at(d)[slot] = edge.at(d);
    });
  });
  return vectors;
}

} // namespace afc
