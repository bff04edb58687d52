#include "support/steady_cases.hpp"

#include "support/assembly.hpp"
#include "support/boundary.hpp"
#include "support/mesh_changes.hpp"

#include <cmath>

namespace afc_test {
namespace {

Case pure_convection(Mesh mesh, const VectorField &velocity, const ScalarField &solution) {
  Case c(std::move(mesh));
  c.convect(velocity, solution);
  c.exact = interpolate(c.mesh, solution);
  return c;
}

Case convection_diffusion(Mesh mesh, double angle, double diffusivity, const Region &fixed,
                          const ScalarField &value) {
  Case c(std::move(mesh));
  c.convect(constant(Point{std::cos(angle), std::sin(angle), 0}), value);
  c.diffusion = assemble_diffusion(c.mesh, c.pattern, isotropic(diffusivity));
  c.fix(boundary_nodes(c.mesh, fixed), value);
  return c;
}

Case pure_diffusion(Mesh mesh, const TensorField &tensor, const Region &fixed,
                    const ScalarField &value) {
  Case c(std::move(mesh));
  c.transport = assemble_diffusion(c.mesh, c.pattern, tensor);
  c.fix(boundary_nodes(c.mesh, fixed), value);
  return c;
}

Case manufactured_diffusion(Mesh mesh, const TensorField &tensor, const ScalarField &source,
                            const ScalarField &solution) {
  Case c = pure_diffusion(std::move(mesh), tensor, constant(true), solution);
  c.source = assemble_load(c.mesh, source);
  c.exact = interpolate(c.mesh, solution);
  return c;
}

Tensor symmetric_tensor(double xx, double xy, double yy) {
  return {{{xx, xy, 0}, {xy, yy, 0}, {}}};
}

// Guide (4.160)
TensorField rotated_tensor(double along, double across, double angle) {
  const double c = std::cos(angle);
  const double s = std::sin(angle);
  return constant(symmetric_tensor(along * c * c + across * s * s, (along - across) * c * s,
                                   along * s * s + across * c * c));
}

bool inside_unit_square(const Point &p) { return p[0] > 0 && p[0] < 1 && p[1] > 0 && p[1] < 1; }

} // namespace

Point ring_velocity(const Point &p) { return {p[1], -p[0], 0}; }

ScalarField ring_profile(Ring ring) {
  return [ring](const Point &p) {
    const double r = std::hypot(p[0], p[1]);
    if (std::abs(r - 0.5) > 0.15 + 1e-12)
      return 0.0;
    // The Guide prints 2r + 1, which is not the profile in its figures.
    return ring == Ring::smooth ? std::pow(std::cos(5 * pi * (2 * r - 1) / 3), 2) : 1.0;
  };
}

Case circular_convection(Ring ring, int cells, Cells kind) {
  return pure_convection(
      tensor_mesh(kind, equal_spacing(-1, 1, 2 * cells), equal_spacing(0, 1, cells)), ring_velocity,
      ring_profile(ring));
}

Case space_time_wave(Mesh mesh) {
  return pure_convection(std::move(mesh), constant(Point{0.5, 1, 0}), [](const Point &p) {
    return std::abs(p[0] - 0.5 * p[1] - 0.2) <= 0.1 ? 1.0 : 0.0;
  });
}

Case john_knobloch(Mesh mesh) {
  return convection_diffusion(std::move(mesh), -pi / 3, 1e-8, constant(true),
                              [](const Point &p) { return p[0] == 1 || p[1] <= 0.7 ? 0.0 : 1.0; });
}

Case skew_front(Mesh mesh) {
  return convection_diffusion(
      std::move(mesh), pi / 18, 1e-3,
      [](const Point &p) { return p[1] < 1 || p[0] == 0 || p[0] == 1; },
      [](const Point &p) { return p[0] == 0 && p[1] >= 0.5 ? 1.0 : 0.0; });
}

Case parmoon_layer() {
  constexpr double diffusivity = 1e-4;
  const auto solution = [](const Point &p) { return 1 - std::exp((p[0] - 1) / diffusivity); };
  const Vector x = shishkin_spacing(0, 1 - 2 * diffusivity * std::log(8.0), 1, 4);
  Case c = convection_diffusion(tensor_mesh(Cells::rising_triangles, x, equal_spacing(0, 1, 8)), 0,
                                diffusivity, constant(true), solution);
  c.transport = added(c.transport, 1, c.diffusion);
  c.diffusion.clear();
  c.exact = interpolate(c.mesh, solution);
  return c;
}

Case diffusion_around_hole(Cells kind, double k1) {
  const auto hole = [](const Point &p) {
    return std::fmax(std::abs(p[0] - 0.5), std::abs(p[1] - 0.5)) < 1.0 / 18;
  };
  return pure_diffusion(perforated(unit_mesh(kind, 36), hole), rotated_tensor(k1, 1, -pi / 6),
                        constant(true),
                        [](const Point &p) { return inside_unit_square(p) ? 1.0 : -1.0; });
}

Case diffusion_between_wells() {
  const auto well = [](const Point &p) {
    const auto column = static_cast<int>(11 * p[0]) + 1;
    return static_cast<int>(11 * p[1]) + 1 == 6 && (column == 4 || column == 8);
  };
  return pure_diffusion(perforated(unit_mesh(Cells::quadrilaterals, 11), well),
                        rotated_tensor(1, 1e-3, 67.5 * pi / 180), inside_unit_square,
                        [](const Point &p) { return p[0] > 0.5 ? 1.0 : 0.0; });
}

Case smooth_anisotropic_diffusion(Mesh mesh) {
  const auto mode = [](double amplitude) {
    return [=](const Point &p) { return amplitude * std::sin(pi * p[0]) * std::sin(pi * p[1]); };
  };
  return manufactured_diffusion(std::move(mesh), constant(symmetric_tensor(100, 0, 1)), mode(50.5),
                                mode(1 / (2 * pi * pi)));
}

Case heterogeneous_diffusion(Mesh mesh) {
  const auto tensor = [](const Point &p) {
    return p[0] < 0.5 ? symmetric_tensor(1, 0, 1) : symmetric_tensor(10, 3, 1);
  };
  const auto source = [](const Point &p) { return p[0] < 0.5 ? 4 : -5.6; };
  const auto solution = [](const Point &p) {
    const double x = p[0];
    const double y = p[1];
    return -2 * y * y +
           (x <= 0.5 ? 4 * x * y + 6 * x + 2 * y + 1 : 1.6 * x * y - 0.6 * x + 3.2 * y + 4.3);
  };
  return manufactured_diffusion(std::move(mesh), tensor, source, solution);
}

} // namespace afc_test
