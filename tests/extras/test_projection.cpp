// afc_project
#include "plain_fct.hpp"
#include "support/assembly.hpp"
#include "support/boundary.hpp"
#include "support/mesh_changes.hpp"
#include "support/problem.hpp"

#include "support/testing.hpp"

using namespace afc_test;

namespace {

double ball(const Point &p) { return dot(p, p) < 0.4 ? 1 : 0; }

Vector project(const Problem &problem, const Vector &load) {
  Vector u(load.size());
  assert_ok(afc_project(problem, load.data(), u.data()));
  return u;
}

Vector lumped_projection(const Case &c, Vector load) {
  for (int i = 0; i < c.pattern.n(); ++i)
    load[i] /= c.lumped_mass[i];
  return load;
}

void matches_plain_loops_and_keeps_bounds_and_mass(void **) {
  for (const auto &[kind, cells] : {std::pair(Cells::segments, 21),
                                    {Cells::rising_triangles, 9},
                                    {Cells::quadrilaterals, 9},
                                    {Cells::tetrahedra, 4},
                                    {Cells::hexahedra, 4}}) {
    Case c(shuffled(distorted(unit_mesh(kind, cells), 0.3, 1), 2));
    c.fix(boundary_nodes(c.mesh), constant(7.0)); // which the projection ignores
    const Vector load = assemble_load(c.mesh, ball);
    const Vector lumped = lumped_projection(c, load);
    const Vector consistent = plain::solve(c.pattern, c.mass, load);
    assert_true(minimum(consistent) < -0.01 || maximum(consistent) > 1.01);
    const Vector fluxes = plain::on_edges(c.pattern, [&](int i, int j, int ij) {
      return c.mass[ij] * (consistent[i] - consistent[j]);
    });
    const Vector factors = plain::zalesak(c.pattern, fluxes, c.lumped_mass, lumped,
                                          plain::local_extrema(c.pattern, lumped));

    const Vector u = project(Problem(c), load);
    const Vector sums = row_sums(c.pattern, plain::product(factors, fluxes));
    assert_all_near(u, lumped_projection(c, added(load, 1, sums)), 1e-9);
    assert_all_between(u, 0, 1 + 1e-14);
    assert_near(total_mass(c.lumped_mass, u), total_mass(c.lumped_mass, lumped), 1e-14);
  }
}

void wide_bounds_give_back_a_finite_element_function(void **) {
  const Case c = plain::open_flow(Cells::quadrilaterals, 12, 3);
  const Problem problem(c);
  const double lower = -100;
  const double upper = 100;
  assert_ok(afc_set_bounds(problem, 1, &lower, &upper));
  assert_all_near(project(problem, multiply(c.pattern, c.mass, c.initial)), c.initial, 1e-10);
}

void beats_lumping_on_a_smooth_function(void **) {
  const Case c(periodic(distorted(unit_mesh(Cells::rising_triangles, 32), 0.4, 5)));
  const auto wave = [](const Point &p) {
    return std::sin(2 * pi * p[0]) * std::cos(2 * pi * p[1]);
  };
  const Vector exact = interpolate(c.mesh, wave);
  const Vector load = multiply(c.pattern, c.mass, exact);
  assert_at_most(error_l1(c.lumped_mass, project(Problem(c), load), exact),
                 0.05 * error_l1(c.lumped_mass, lumped_projection(c, load), exact));
}

void a_lumped_mass_gives_the_lumped_projection(void **) {
  const Case c(unit_mesh(Cells::quadrilaterals, 5));
  const Problem problem(c.pattern);
  const Vector load = assemble_load(c.mesh, ball);
  assert_ok(afc_set_lumped_mass(problem, c.lumped_mass.data()));
  assert_all_near(project(problem, load), lumped_projection(c, load), 1e-15);
}

void bad_input_changes_nothing(void **) {
  const Case c(unit_mesh(Cells::segments, 4));
  Vector load(5, 1.0);
  Vector u(5, 3.0);
  assert_status(afc_project(Problem(c.pattern), load.data(), u.data()), AFC_ERROR_MISSING_DATA);
  assert_status(afc_project(Problem(c), load.data(), nullptr), AFC_ERROR_ARGUMENT);
  load[2] = NAN;
  assert_status(afc_project(Problem(c), load.data(), u.data()), AFC_ERROR_NOT_FINITE);
  assert_message_has("load(2)");
  assert_all_between(u, 3, 3);
}

} // namespace

int main() {
  const CMUnitTest tests[] = {
      cmocka_unit_test(matches_plain_loops_and_keeps_bounds_and_mass),
      cmocka_unit_test(wide_bounds_give_back_a_finite_element_function),
      cmocka_unit_test(beats_lumping_on_a_smooth_function),
      cmocka_unit_test(a_lumped_mass_gives_the_lumped_projection),
      cmocka_unit_test(bad_input_changes_nothing),
  };
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
