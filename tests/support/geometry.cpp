#include "support/assembly.hpp"
#include "support/problem.hpp"

namespace afc_test {

void load_geometry(afc_problem *problem, const Case &c) {
  const Mesh &mesh = c.mesh;
  for (int d = 0; d < mesh.dim; ++d)
    checked(afc_set_matrix(problem, AFC_GRADIENT_X + d, 1,
                           assemble_gradient(mesh, c.pattern, d).data()));
  checked(afc_set_coordinates(problem, mesh.dim, mesh.coordinates().data()));
  if (mesh.periods != Point{})
    checked(afc_set_periods(problem, mesh.dim, mesh.periods.data()));
  checked(afc_set_cells(problem, mesh.shape, mesh.cell_count(), mesh.cells.data()));
}

} // namespace afc_test
