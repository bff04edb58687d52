#include "workload.hpp"

#include "support/transient_cases.hpp"

#include <cmath>

namespace afc_benchmark {

double wavy_bodies(const afc_test::Point &p) {
  return afc_test::three_bodies(p) + 0.1 * (1.5 + std::sin(37 * p[0] + 1) * std::cos(29 * p[1]));
}

Case wavy_rotation(afc_test::Mesh mesh) {
  Case c = afc_test::solid_body_rotation(std::move(mesh));
  c.initial = afc_test::interpolate(c.mesh, wavy_bodies);
  return c;
}

Workload::Workload(const Case &c, const std::string &options)
    : problem(c, options), dt(0.128 * problem.real("max_time_step")), u(c.initial), f(u.size()) {}

} // namespace afc_benchmark
