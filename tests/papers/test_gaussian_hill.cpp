// What TVD 13.2 says of its figure 6, which prints no numbers, on a coarser mesh.
#include "support/problem.hpp"
#include "support/transient_cases.hpp"

#include "support/testing.hpp"

using namespace afc_test;

namespace {

// The variance about the hill's own centre, which the exact solution has as 4 epsilon t.
double variance(const Case &c, const Vector &u) {
  Point centre{};
  double squares = 0;
  for (int32_t i = 0; i < c.mesh.nodes(); ++i) {
    const Point &p = c.mesh.points[i];
    const double mass = c.lumped_mass[i] * u[i];
    centre = {centre[0] + mass * p[0], centre[1] + mass * p[1], 0};
    squares += mass * dot(p, p);
  }
  const double total = total_mass(c.lumped_mass, u);
  return squares / total - dot(centre, centre) / (total * total);
}

double variance_error(const std::string &options, double dt = 0.01) {
  static const Case c = gaussian_hill(64);
  const Solution solution = solve_transient(Problem(c, options + " tolerance=1e-6"), c, dt);
  assert_ok(solution.status);
  const double error = variance(c, solution.u) / variance(c, c.exact) - 1;
  print_message("%s, dt = %g: %.4f\n", options.c_str(), dt, error);
  return error;
}

void limiters_rank_by_their_diffusion(void **) {
  double last = variance_error("scheme=upwind");
  for (const std::string limiter : {"minmod", "van_leer", "mc", "superbee"}) {
    const double error = variance_error("scheme=tvd limiter=" + limiter);
    assert_at_most(error, last);
    assert_true((error < 0) == (limiter == "superbee"));
    last = error;
  }
}

void only_backward_euler_adds_diffusion_in_proportion_to_the_step(void **) {
  const std::string scheme = "scheme=tvd limiter=mc";
  const double in_space = variance_error(scheme);
  assert_near(variance_error(scheme, 0.005), in_space, 0.01);
  const double coarse = variance_error(scheme + " time=backward_euler", 0.02) - in_space;
  const double fine = variance_error(scheme + " time=backward_euler", 0.01) - in_space;
  assert_near(coarse / fine, 2, 0.2);
}

} // namespace

int main() {
  const CMUnitTest tests[] = {
      cmocka_unit_test(limiters_rank_by_their_diffusion),
      cmocka_unit_test(only_backward_euler_adds_diffusion_in_proportion_to_the_step),
  };
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
