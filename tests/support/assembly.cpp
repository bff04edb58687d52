#include "support/assembly.hpp"

#include "support/element.hpp"

#include <algorithm>

namespace afc_test {
namespace {

// `form(point, vertices)` gives the integrand at a point, as a function of two local vertices.
template <class Form> Vector assemble(const Mesh &mesh, const Pattern &pattern, const Form &form) {
  Vector matrix(pattern.nnz());
  Element element(mesh);
  const int count = mesh.vertices_per_cell();
  for (int32_t c = 0, cells = mesh.cell_count(); c < cells; ++c) {
    const auto vertices = mesh.cell(c);
    std::array<std::array<double, 8>, 8> local{};
    for (const QuadraturePoint &point : element.on_cell(c)) {
      const auto integrand = form(point, vertices);
      for (int a = 0; a < count; ++a)
        for (int b = 0; b < count; ++b)
          local[a][b] += point.weight * integrand(a, b);
    }
    for (int a = 0; a < count; ++a)
      for (int b = 0; b < count; ++b)
        matrix[pattern.find(vertices[a], vertices[b])] += local[a][b];
  }
  return matrix;
}

} // namespace

Pattern pattern_of(const Mesh &mesh) {
  const CellsAtNodes cells_at(mesh);
  Pattern pattern;
  Indices last_row(mesh.points.size(), -1);
  for (int32_t i = 0; i < mesh.nodes(); ++i) {
    for (const int32_t cell : cells_at[i])
      for (const int32_t j : mesh.cell(cell))
        if (last_row[j] != i) {
          last_row[j] = i;
          pattern.col_idx.push_back(j);
        }
    std::sort(pattern.col_idx.begin() + pattern.nnz(), pattern.col_idx.end());
    pattern.row_ptr.push_back(static_cast<int32_t>(pattern.col_idx.size()));
  }
  return pattern;
}

Vector assemble_mass(const Mesh &mesh, const Pattern &pattern, const ScalarField &weight) {
  return assemble(mesh, pattern, [&](const QuadraturePoint &p, auto) {
    return [&p, w = weight(p.x)](int a, int b) { return w * (p.value[a] * p.value[b]); };
  });
}

Vector assemble_gradient(const Mesh &mesh, const Pattern &pattern, int direction) {
  return assemble(mesh, pattern, [=](const QuadraturePoint &p, auto) {
    return [&p, direction](int a, int b) { return p.value[a] * p.gradient[b][direction]; };
  });
}

Vector assemble_diffusion(const Mesh &mesh, const Pattern &pattern, const TensorField &tensor) {
  return assemble(mesh, pattern, [&](const QuadraturePoint &p, auto vertices) {
    const Tensor t = tensor(p.x);
    std::array<Point, 8> flux{};
    for (size_t b = 0; b < vertices.size(); ++b)
      flux[b] = {dot(t[0], p.gradient[b]), dot(t[1], p.gradient[b]), dot(t[2], p.gradient[b])};
    // Averaged, so that the matrix is symmetric to the bit.
    return [&p, flux](int a, int b) {
      return -(dot(p.gradient[a], flux[b]) + dot(p.gradient[b], flux[a])) / 2;
    };
  });
}

Vector assemble_group_transport(const Mesh &mesh, const Pattern &pattern,
                                const VectorField &velocity) {
  std::vector<Point> v(mesh.points.size());
  std::transform(mesh.points.begin(), mesh.points.end(), v.begin(), velocity);
  return assemble(mesh, pattern, [&](const QuadraturePoint &p, auto vertices) {
    return [&p, &v, vertices](int a, int b) {
      return -p.value[a] * dot(v[vertices[b]], p.gradient[b]);
    };
  });
}

Vector assemble_transport(const Mesh &mesh, const Pattern &pattern, const VectorField &velocity) {
  return assemble(mesh, pattern, [&](const QuadraturePoint &p, auto) {
    return [&p, v = velocity(p.x)](int a, int b) { return -p.value[a] * dot(v, p.gradient[b]); };
  });
}

Vector assemble_load(const Mesh &mesh, const ScalarField &source) {
  Vector load(mesh.points.size());
  Element element(mesh);
  for (int32_t c = 0, cells = mesh.cell_count(); c < cells; ++c)
    for (const QuadraturePoint &point : element.on_cell(c)) {
      const double weighted = point.weight * source(point.x);
      for (int a = 0; a < mesh.vertices_per_cell(); ++a)
        load[mesh.cell(c)[a]] += weighted * point.value[a];
    }
  return load;
}

} // namespace afc_test
