// The meshes and matrices that all other tests stand on, against exact integrals.
#include "support/assembly.hpp"
#include "support/boundary.hpp"
#include "support/case.hpp"
#include "support/mesh_changes.hpp"

#include "support/testing.hpp"

using namespace afc_test;

namespace {

constexpr std::array all_kinds{Cells::segments,          Cells::rising_triangles,
                               Cells::falling_triangles, Cells::quadrilaterals,
                               Cells::tetrahedra,        Cells::hexahedra};

Case irregular_case(Cells kind) { return Case(shuffled(distorted(unit_mesh(kind, 4), 0.3, 1), 2)); }

double linear(const Point &p) { return 1 + 2 * p[0] + 3 * p[1] + 4 * p[2]; }

void mass_integrates_a_square(void **) {
  for (const Cells kind : all_kinds) {
    const Case c(unit_mesh(kind, 3));
    const Vector x = interpolate(c.mesh, [](const Point &p) { return p[0]; });
    assert_near(total_mass(multiply(c.pattern, c.mass, x), x), 1.0 / 3, 1e-14);
  }
}

void load_of_a_linear_function_is_a_mass_product(void **) {
  for (const Cells kind : all_kinds) {
    const Case c = irregular_case(kind);
    assert_near(total_mass(c.lumped_mass, Vector(c.pattern.n(), 1)), 1, 1e-14);
    assert_all_near(assemble_load(c.mesh, linear),
                    multiply(c.pattern, c.mass, interpolate(c.mesh, linear)), 1e-14);
  }
}

void derivatives_of_a_linear_function_are_exact(void **) {
  for (const Cells kind : all_kinds) {
    const Case c = irregular_case(kind);
    const Vector u = interpolate(c.mesh, linear);
    for (int d = 0; d < c.mesh.dim; ++d) {
      Point backwards{};
      backwards[d] = -1;
      const Vector gradient = assemble_gradient(c.mesh, c.pattern, d);
      assert_all_near(multiply(c.pattern, gradient, u), scaled(2 + d, c.lumped_mass), 1e-14);
      assert_all_near(assemble_transport(c.mesh, c.pattern, constant(backwards)), gradient, 1e-15);
      assert_all_near(assemble_group_transport(c.mesh, c.pattern, constant(backwards)), gradient,
                      1e-15);
    }
  }
}

void diffusion_gives_the_energy(void **) {
  const Tensor tensor{{{2, 1, 0}, {1, 3, 0}, {0, 0, 1}}};
  const Point energy_by_dim{8, 47, 63};
  for (const Cells kind : all_kinds) {
    const Case c = irregular_case(kind);
    const Vector u = interpolate(c.mesh, linear);
    const Vector s = assemble_diffusion(c.mesh, c.pattern, constant(tensor));
    assert_near(total_mass(multiply(c.pattern, s, u), u), -energy_by_dim[c.mesh.dim - 1], 1e-11);
  }
}

void boundaries_are_found(void **) {
  for (const Cells kind : all_kinds) {
    const Mesh mesh = irregular_case(kind).mesh;
    assert_int_equal(boundary_nodes(mesh).size(), std::pow(5, mesh.dim) - std::pow(3, mesh.dim));
    const Indices inflow = inflow_nodes(mesh, constant(Point{1, 0, 0}));
    assert_true(inflow == boundary_nodes(mesh, [](const Point &p) { return p[0] == 0; }));
    double divergence_of_x = 0;
    for (const Facet &facet : boundary_facets(mesh))
      divergence_of_x += dot(mesh.points[facet.nodes[0]], facet.normal);
    assert_near(divergence_of_x, mesh.dim, 1e-13);
  }
}

void periodic_meshes_are_closed(void **) {
  for (const Cells kind : all_kinds) {
    const Case c(distorted(periodic(unit_mesh(kind, 4)), 0.3, 3));
    assert_int_equal(c.mesh.nodes(), std::pow(4, c.mesh.dim));
    assert_true(boundary_nodes(c.mesh).empty());
    assert_near(total_mass(c.lumped_mass, Vector(c.pattern.n(), 1)), 1, 1e-14);
    const Vector gradient = assemble_gradient(c.mesh, c.pattern, 0);
    assert_all_near(transposed(c.pattern, gradient), scaled(-1, gradient), 1e-15);
  }
}

} // namespace

int main() {
  const CMUnitTest tests[] = {
      cmocka_unit_test(mass_integrates_a_square),
      cmocka_unit_test(load_of_a_linear_function_is_a_mass_product),
      cmocka_unit_test(derivatives_of_a_linear_function_are_exact),
      cmocka_unit_test(diffusion_gives_the_energy),
      cmocka_unit_test(boundaries_are_found),
      cmocka_unit_test(periodic_meshes_are_closed),
  };
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
