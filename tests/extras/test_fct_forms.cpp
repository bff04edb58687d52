// fct=semi_implicit, iterative, slack_bounds and taylor_galerkin
#include "plain_fct.hpp"
#include "support/assembly.hpp"
#include "support/mesh_changes.hpp"
#include "support/problem.hpp"
#include "support/random.hpp"
#include "support/transient_cases.hpp"

#include "support/testing.hpp"

using namespace afc_test;
using plain::product;

namespace {

const std::array<std::string, 4> forms{"fct=semi_implicit", "fct=iterative", "fct=slack_bounds",
                                       "fct=taylor_galerkin"};

Vector step(const Problem &problem, double dt, Vector u) {
  assert_ok(afc_step(problem, dt, u.data()));
  return u;
}

// A Crank-Nicolson step on random data, and the library's result.
struct Trial : plain::Scheme {
  Trial(const Case &problem, const std::string &options)
      : Scheme(problem, 0.01), old(c.initial),
        predictor(pushed(old, scaled(0.5, multiply(c.pattern, low_order, old)))),
        result(step(Problem(c, "cfl=error tolerance=1e-13 " + options), dt, old)) {}

  Vector old, predictor, result;

  // Guide (4.114)
  [[nodiscard]] Vector fluxes_of(const Vector &next) const {
    return fluxes(scaled(1 / dt, added(next, -1, old)), scaled(0.5, added(next, 1, old)));
  }
  [[nodiscard]] Vector solution_with(const Vector &limited) const {
    return implicit_part(corrected(predictor, limited), 0.5);
  }
};

const Case &square() {
  static const Case c = plain::open_flow(Cells::quadrilaterals, 7, 1);
  return c;
}

void semi_implicit_solves_its_equations(void **) {
  const Case &c = square();
  const Trial t(c, "fct=semi_implicit");
  const Vector old_fluxes = t.fluxes(Vector(c.pattern.n()), t.old);
  const Vector stretch =
      plain::zalesak(c.pattern, old_fluxes, t.capacity, t.predictor,
                     plain::local_extrema(c.pattern, t.predictor), c.dirichlet_nodes, 1e30);
  const Vector raw = t.fluxes_of(t.result);
  const Vector limited = plain::on_edges(c.pattern, [&](int, int, int ij) {
    const double cap = stretch[ij] * old_fluxes[ij];
    return raw[ij] > 0 ? fmin(raw[ij], fmax(cap, 0)) : fmax(raw[ij], fmin(cap, 0));
  });
  assert_all_near(t.result, t.solution_with(limited), 1e-11);
}

void slack_bounds_solve_their_equations(void **) {
  const Case &c = square();
  const Trial t(c, "fct=slack_bounds");
  Vector capacity = t.capacity;
  double limit = HUGE_VAL;
  for (int i = 0; i < c.pattern.n(); ++i) {
    const int ii = c.pattern.find(i, i);
    capacity[i] -= c.mass[ii] / t.dt;
    if (t.predictor[i] != t.old[i]) // a free node
      limit = fmin(limit, c.mass[ii] / (-0.5 * t.low_order[ii]));
  }
  const Vector raw = t.prelimited(t.fluxes_of(t.result), t.old);
  const Vector factors = plain::zalesak(c.pattern, raw, capacity, t.old,
                                        plain::local_extrema(c.pattern, t.old), c.dirichlet_nodes);
  assert_all_near(t.result, t.solution_with(product(factors, raw)), 1e-11);
  assert_near(Problem(c, "fct=slack_bounds").real("max_time_step"), limit, 1e-14);
}

void iterative_limits_what_was_rejected(void **) {
  const Case &c = square();
  const Trial t(c, "fct=iterative fct_cycles=4");
  // The first iterate is a Jacobi sweep of the low-order step.
  const Vector system = added(t.lumped, -0.5 * t.dt, t.low_order);
  const Vector defect =
      added(product(t.predictor, c.lumped_mass), -1, multiply(c.pattern, system, t.old));
  Vector next = t.old;
  for (int i = 0; i < c.pattern.n(); ++i)
    next[i] += t.predictor[i] != t.old[i] ? defect[i] / system[c.pattern.find(i, i)] : 0;

  Vector accepted(c.pattern.nnz());
  for (int cycle = 0; cycle < 4; ++cycle) {
    const Vector rest = added(t.prelimited(t.fluxes_of(next), t.predictor), -1, accepted);
    const Vector factors =
        plain::zalesak(c.pattern, rest, t.capacity, t.corrected(t.predictor, accepted),
                       plain::local_extrema(c.pattern, t.predictor), c.dirichlet_nodes);
    accepted = added(accepted, 1, product(factors, rest));
    next = t.solution_with(accepted);
  }
  assert_all_near(t.result, next, 1e-11);
}

// K of the second-order Taylor-Galerkin scheme on 40 cells of a ring, at unit speed.
Case lax_wendroff(double courant) {
  Case c = translation(periodic(unit_mesh(Cells::segments, 40)), constant(0.0), {1, 0, 0}, 1);
  c.transport =
      added(c.transport, 1, assemble_diffusion(c.mesh, c.pattern, isotropic(courant / 80)));
  c.initial = Random(1).vector(40);
  return c;
}

// The two stages (2.122) to (2.124) of the Guide, with an exact solve.
void taylor_galerkin_is_selective_mass_lumping(void **) {
  const Case c = lax_wendroff(0.5);
  const plain::Scheme s(c, 0.5 / 40);
  const Vector rhs = multiply(c.pattern, added(c.mass, s.dt, c.transport), c.initial);
  const Vector high = plain::solve(c.pattern, c.mass, rhs);
  const Vector low = plain::solve(c.pattern, s.lumped, rhs);
  const Vector raw = s.prelimited(s.fluxes(scaled(1 / s.dt, high), Vector(40)), low);
  assert_all_near(step(Problem(c, "fct=taylor_galerkin rate_iterations=80"), s.dt, c.initial),
                  s.corrected(low, product(s.factors(raw, low), raw)), 1e-12);
}

// Guide remark 2.22
void taylor_galerkin_admits_the_courant_number_of_the_guide(void **) {
  const double courant = std::sqrt(2.0 / 3);
  assert_near(Problem(lax_wendroff(courant), "fct=taylor_galerkin").real("max_time_step") * 40,
              courant, 1e-12);
}

void all_are_bounded_and_conservative_up_to_their_step_limit(void **) {
  for (const std::string &form : forms)
    for (const auto &[kind, cells] :
         {std::pair(Cells::segments, 30), {Cells::falling_triangles, 9}, {Cells::hexahedra, 4}})
      for (const bool lumped : {false, true}) {
        const Case c = plain::closed_flow(kind, cells, 2);
        const Problem problem(c, form + " cfl=error tolerance=1e-7");
        if (lumped)
          assert_ok(afc_set_lumped_mass(problem, c.lumped_mass.data()));
        const double dt = problem.real("max_time_step");
        Vector u = c.initial;
        for (double &value : u)
          value = std::round(value);
        const double mass = total_mass(c.lumped_mass, u);
        for (int count = 0; count < 4; ++count) {
          u = step(problem, dt, u);
          assert_all_between(u, -1e-14, 1 + 1e-12);
        }
        assert_near(total_mass(c.lumped_mass, u), mass, 1e-11);
        assert_status(afc_step(problem, 1.01 * dt, u.data()), AFC_ERROR_TIME_STEP);
      }
}

// At the limit, the weight of some node's own old value is zero.
void the_limit_of_taylor_galerkin_is_sharp(void **) {
  const Case c = plain::closed_flow(Cells::rising_triangles, 5, 3);
  const Problem problem(c, "fct=taylor_galerkin");
  const double limit = problem.real("max_time_step");
  const plain::Scheme s(c, limit);
  const Vector diffused = plain::on_edges(
      c.pattern, [&](int, int, int ij) { return fmax(c.mass[ij], limit * s.artificial[ij]); });
  Vector kept = added(c.lumped_mass, -1, row_sums(c.pattern, diffused));
  for (int i = 0; i < c.pattern.n(); ++i)
    kept[i] += limit * s.high_order[c.pattern.find(i, i)];
  assert_near(minimum(kept), 0, 1e-15);
}

void steps_depend_on_neither_threads_nor_scale_nor_earlier_calls(void **) {
  const Case c = plain::closed_flow(Cells::quadrilaterals, 16, 4);
  const Problem used(c, "threads=3 thread_grain=1");
  for (const std::string &form : forms) {
    const Vector u = step(Problem(c, form + " threads=1"), 0.01, c.initial);
    used.set_options(form);
    assert_all_near(step(used, 0.01, scaled(0x1p-40, c.initial)), scaled(0x1p-40, u), 0);
    assert_all_near(step(used, 0.01, c.initial), u, 0);
  }
}

void they_rank_as_the_guide_says(void **) {
  Case c = solid_body_rotation(unit_mesh(Cells::quadrilaterals, 32));
  const auto error = [&](const std::string &options) {
    const Vector u = solve_transient(Problem(c, options + " tolerance=1e-4"), c, 0.02).u;
    assert_all_between(u, -1e-12, 1 + 1e-12);
    print_message("%s: E1 %.4e\n", options.c_str(), error_l1(c.lumped_mass, u, c.exact));
    return error_l1(c.lumped_mass, u, c.exact);
  };
  const double nonlinear = error("fct=nonlinear");
  assert_at_most(error("fct=iterative"), nonlinear);
  assert_near(error("fct=semi_implicit"), nonlinear, 0.1 * nonlinear);
  assert_between(error("fct=slack_bounds"), nonlinear, 1.2 * nonlinear);
}

void they_do_not_correct_a_finished_step(void **) {
  Vector u = square().initial;
  for (const std::string &form : forms)
    assert_status(afc_correct(Problem(square(), form), 0.01, u.data()), AFC_ERROR_UNSUPPORTED);
}

} // namespace

int main() {
  const CMUnitTest tests[] = {
      cmocka_unit_test(semi_implicit_solves_its_equations),
      cmocka_unit_test(slack_bounds_solve_their_equations),
      cmocka_unit_test(iterative_limits_what_was_rejected),
      cmocka_unit_test(taylor_galerkin_is_selective_mass_lumping),
      cmocka_unit_test(taylor_galerkin_admits_the_courant_number_of_the_guide),
      cmocka_unit_test(all_are_bounded_and_conservative_up_to_their_step_limit),
      cmocka_unit_test(the_limit_of_taylor_galerkin_is_sharp),
      cmocka_unit_test(steps_depend_on_neither_threads_nor_scale_nor_earlier_calls),
      cmocka_unit_test(they_rank_as_the_guide_says),
      cmocka_unit_test(they_do_not_correct_a_finished_step),
  };
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
