#include "support/case.hpp"

#include "support/assembly.hpp"
#include "support/boundary.hpp"

namespace afc_test {

Case::Case(Mesh grid)
    : mesh(std::move(grid)), pattern(pattern_of(mesh)), mass(assemble_mass(mesh, pattern)),
      lumped_mass(row_sums(pattern, mass)) {}

void Case::fix(Indices nodes, const ScalarField &value) {
  dirichlet_nodes = std::move(nodes);
  dirichlet_values.clear();
  for (const int32_t node : dirichlet_nodes)
    dirichlet_values.push_back(value(mesh.points[node]));
}

void Case::convect(const VectorField &flow, const ScalarField &inflow_value) {
  velocity = interpolate_vectors(mesh, flow);
  transport = assemble_group_transport(mesh, pattern, flow);
  fix(inflow_nodes(mesh, flow), inflow_value);
}

} // namespace afc_test
