#include "support/transient_cases.hpp"

#include "support/assembly.hpp"

#include <cmath>

namespace afc_test {
namespace {

// Keeps rounding from deciding about nodes that lie on a jump.
constexpr double on_the_jump = 1e-12;

double pulse(const Point &p) { return std::abs(p[0] - 0.2) <= 0.1 + on_the_jump ? 1 : 0; }

ScalarField hill_at(double time) {
  return [time](const Point &p) {
    const double spread = 4 * gaussian_hill_diffusivity * time;
    const Point offset = difference(p, {-0.5 * std::sin(time), 0.5 * std::cos(time), 0});
    return std::exp(-dot(offset, offset) / spread) / (pi * spread);
  };
}

} // namespace

double three_bodies(const Point &p) {
  const auto radius = [&](double x, double y) { return std::hypot(p[0] - x, p[1] - y) / 0.15; };
  if (radius(0.5, 0.75) <= 1)
    return std::abs(p[0] - 0.5) >= 0.025 || p[1] >= 0.85 ? 1 : 0;
  if (const double r = radius(0.5, 0.25); r <= 1)
    return 1 - r;
  if (const double r = radius(0.25, 0.5); r <= 1)
    return (1 + std::cos(pi * r)) / 4;
  return 0;
}

Point rotation_velocity(const Point &p) { return {0.5 - p[1], p[0] - 0.5, 0}; }

Point swirl_velocity(const Point &p) {
  // Taken from the nearer wall, so that the velocity on every wall is exactly zero.
  const auto bump = [](double s) { return std::pow(std::sin(pi * std::fmin(s, 1 - s)), 2); };
  const auto wave = [](double s) { return std::sin(2 * pi * (s - std::round(s))); };
  return {bump(p[0]) * wave(p[1]), -bump(p[1]) * wave(p[0]), 0};
}

Case solid_body_rotation(Mesh mesh) {
  Case c(std::move(mesh));
  c.convect(rotation_velocity, constant(0.0));
  c.initial = c.exact = interpolate(c.mesh, three_bodies);
  c.duration = 2 * pi;
  return c;
}

Case swirling_flow(Mesh mesh, const ScalarField &shape) {
  constexpr double duration = 1.5;
  Case c(std::move(mesh));
  c.convect(swirl_velocity, constant(0.0));
  c.initial = c.exact = interpolate(c.mesh, shape);
  c.duration = duration;
  c.transport_factor = [](double time) { return std::cos(pi * time / duration); };
  return c;
}

Case gaussian_hill(int cells) {
  const Vector lines = equal_spacing(-1, 1, cells);
  Case c(tensor_mesh(Cells::quadrilaterals, lines, lines));
  c.convect([](const Point &p) { return Point{-p[1], p[0], 0}; }, constant(0.0));
  c.diffusion = assemble_diffusion(c.mesh, c.pattern, isotropic(gaussian_hill_diffusivity));
  c.duration = 2 * pi;
  c.initial = interpolate(c.mesh, hill_at(pi / 2));
  c.exact = interpolate(c.mesh, hill_at(pi / 2 + c.duration));
  return c;
}

Case translation(Mesh mesh, const ScalarField &shape, const Point &velocity, double duration) {
  Case c(std::move(mesh));
  c.convect(constant(velocity), constant(0.0));
  c.duration = duration;
  c.initial = interpolate(c.mesh, shape);
  const Point shift{velocity[0] * duration, velocity[1] * duration, velocity[2] * duration};
  c.exact = interpolate(c.mesh, [&](const Point &p) { return shape(difference(p, shift)); });
  return c;
}

Case square_wave() { return translation(unit_mesh(Cells::segments, 100), pulse, {1, 0, 0}, 0.5); }

Case semi_ellipse() {
  const auto shape = [](const Point &p) {
    return std::sqrt(std::fmax(0, 1 - std::pow((p[0] - 0.2) / 0.15, 2)));
  };
  return translation(unit_mesh(Cells::segments, 100), shape, {1, 0, 0}, 0.5);
}

Case moose_pulse() {
  constexpr double speed = 0.1;
  Case c = translation(unit_mesh(Cells::segments, 10), pulse, {speed, 0, 0}, 6);
  // Integrated by parts, with the outflow term alone.
  c.transport = scaled(-1, transposed(c.pattern, c.transport));
  c.transport.back() -= speed;
  return c;
}

} // namespace afc_test
