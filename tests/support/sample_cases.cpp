#include "support/sample_cases.hpp"

#include "support/assembly.hpp"
#include "support/boundary.hpp"
#include "support/mesh_changes.hpp"
#include "support/random.hpp"

#include <algorithm>
#include <cmath>

namespace afc_test {
namespace {

Mesh sample_mesh(Cells kind, bool is_periodic, uint64_t seed) {
  const bool solid = kind == Cells::tetrahedra || kind == Cells::hexahedra;
  const auto line = [](int cells) { return equal_spacing(0, 1, cells); };
  Mesh mesh = kind == Cells::segments ? tensor_mesh(kind, line(58))
              : solid ? tensor_mesh(kind, line(4), line(4), line(is_periodic ? 4 : 2))
                      : tensor_mesh(kind, line(8), line(6));
  mesh = distorted(mesh, solid ? 0.3 : 0.5, seed);
  if (is_periodic)
    mesh = periodic(mesh);
  return seed % 2 == 1 ? shuffled(mesh, seed) : mesh;
}

// A drift with waves on it, which nowhere stop it.
VectorField sample_velocity(int dim, double waviness, Random &random) {
  const Vector drift = random.vector(3, 0.5, 1);
  const Vector phase = random.vector(3, 0, 2 * pi);
  const double direction = random.below(2) == 0 ? 1 : -1;
  return [=](const Point &p) {
    Point v{};
    for (int d = 0; d < dim; ++d)
      v[d] = direction * (drift[d] + waviness * std::sin(phase[d] + 5 * p[d] + 3 * p[(d + 1) % 3]));
    return v;
  };
}

// A graph Laplacian with random weights, and a sink in every third node.
Vector sample_diffusion(const Case &c, Random &random) {
  Vector s(c.pattern.nnz(), 0.0);
  for (int32_t i = 0; i < c.pattern.n(); ++i)
    for (int32_t ij = c.pattern.row_ptr[i]; ij < c.pattern.row_ptr[i + 1]; ++ij) {
      const int32_t j = c.pattern.col_idx[ij];
      if (j == i && i % 3 == 0)
        s[ij] -= random.uniform(0, 2) * c.lumped_mass[i];
      if (j <= i)
        continue;
      s[ij] = s[c.pattern.find(j, i)] = random.uniform(0, 1) * c.mass[ij];
      s[c.pattern.find(i, i)] -= s[ij];
      s[c.pattern.find(j, j)] -= s[ij];
    }
  return s;
}

} // namespace

std::string name_of(Cells kind) {
  constexpr std::array names{"segments",       "rising triangles", "falling triangles",
                             "quadrilaterals", "tetrahedra",       "hexahedra"};
  return names.at(static_cast<size_t>(kind));
}

Case sample_case(Cells kind, Flow flow, uint64_t seed) {
  Random random(seed);
  Case c(sample_mesh(kind, flow == Flow::periodic, seed));
  const VectorField velocity =
      sample_velocity(c.mesh.dim, flow == Flow::periodic ? 0 : 0.4, random);
  const ScalarField rough = [&](const Point &p) {
    const double wave = std::sin(2 * pi * (p[0] - p[1] + p[2]) + static_cast<double>(seed));
    return std::clamp(0.5 + 0.6 * wave + random.uniform(-0.3, 0.3), 0.0, 1.0);
  };
  c.initial = interpolate(c.mesh, rough);

  if (flow == Flow::general) {
    c.convect(velocity, rough);
    c.diffusion = sample_diffusion(c, random);
    c.source = multiply(c.pattern, c.mass, random.vector(c.pattern.n()));
    return c;
  }
  c.transport = assemble_transport(c.mesh, c.pattern, velocity);
  if (flow == Flow::through)
    c.fix(inflow_nodes(c.mesh, velocity), rough);
  if (flow == Flow::walled)
    c.transport = scaled(-1, transposed(c.pattern, c.transport));
  return c;
}

} // namespace afc_test
