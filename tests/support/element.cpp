#include "support/element.hpp"

#include <cmath>

namespace afc_test {
namespace {

std::vector<QuadraturePoint> simplex_rule(int dim) {
  const double far = (1 - 1 / std::sqrt(dim + 2.0)) / (dim + 1);
  std::vector<QuadraturePoint> rule(dim + 1);
  for (int q = 0; q <= dim; ++q) {
    rule[q].weight = 1 / std::tgamma(dim + 2.0);
    for (int a = 0; a <= dim; ++a)
      rule[q].value[a] = a == q ? 1 - dim * far : far;
    for (int d = 0; d < dim; ++d) {
      rule[q].gradient[0][d] = -1;
      rule[q].gradient[d + 1][d] = 1;
    }
  }
  return rule;
}

std::vector<QuadraturePoint> box_rule(int dim) {
  constexpr std::array<int, 8> corner_bits{0, 1, 3, 2, 4, 5, 7, 6};
  const double near = (1 + 1 / std::sqrt(3.0)) / 2;
  const int count = 1 << dim;
  std::vector<QuadraturePoint> rule(count);
  for (int q = 0; q < count; ++q) {
    rule[q].weight = 1.0 / count;
    for (int a = 0; a < count; ++a) {
      Point factor{1, 1, 1};
      for (int d = 0; d < dim; ++d)
        factor[d] = ((q ^ corner_bits[a]) >> d) % 2 == 0 ? near : 1 - near;
      rule[q].value[a] = factor[0] * factor[1] * factor[2];
      for (int d = 0; d < dim; ++d)
        rule[q].gradient[a][d] =
            ((corner_bits[a] >> d) % 2 * 2 - 1) * factor[(d + 1) % 3] * factor[(d + 2) % 3];
    }
  }
  return rule;
}

void map_gradients(const Mesh &mesh, const Corners &corners, const QuadraturePoint &reference,
                   QuadraturePoint &mapped) {
  const int count = mesh.vertices_per_cell();
  Tensor tangent{};
  for (int d = mesh.dim; d < 3; ++d)
    tangent[d][d] = 1;
  for (int a = 1; a < count; ++a)
    for (int d = 0; d < mesh.dim; ++d)
      for (int e = 0; e < 3; ++e)
        tangent[d][e] += reference.gradient[a][d] * (corners[a][e] - corners[0][e]);
  const Tensor dual{cross(tangent[1], tangent[2]), cross(tangent[2], tangent[0]),
                    cross(tangent[0], tangent[1])};
  const double determinant = dot(tangent[0], dual[0]);
  mapped.weight = reference.weight * std::abs(determinant);
  for (int e = 0; e < mesh.dim; ++e) {
    const Point row{dual[0][e] / determinant, dual[1][e] / determinant, dual[2][e] / determinant};
    for (int a = 0; a < count; ++a)
      mapped.gradient[a][e] = dot(reference.gradient[a], row);
  }
}

} // namespace

Element::Element(const Mesh &mesh)
    : mesh_(mesh), reference_(mesh.vertices_per_cell() == mesh.dim + 1 ? simplex_rule(mesh.dim)
                                                                       : box_rule(mesh.dim)),
      mapped_(reference_) {}

const std::vector<QuadraturePoint> &Element::on_cell(int32_t cell) {
  const Corners corners = mesh_.corners(cell);
  const int count = mesh_.vertices_per_cell();
  const bool affine = count == mesh_.dim + 1;
  for (size_t q = 0; q < mapped_.size(); ++q) {
    QuadraturePoint &point = mapped_[q];
    if (affine && q > 0) {
      point.weight = mapped_[0].weight;
      point.gradient = mapped_[0].gradient;
    } else {
      map_gradients(mesh_, corners, reference_[q], point);
    }
    point.x = {};
    for (int a = 0; a < count; ++a)
      for (int d = 0; d < 3; ++d)
        point.x[d] += point.value[a] * corners[a][d];
  }
  return mapped_;
}

} // namespace afc_test
