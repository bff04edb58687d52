// Time-dependent test problems from the literature.
#pragma once

#include "support/case.hpp"

namespace afc_test {

// LeVeque's slotted cylinder, cone and hump.
double three_bodies(const Point &p);
Point rotation_velocity(const Point &p);
Point swirl_velocity(const Point &p);

// Guide 4.4.6.1: one turn of the three bodies, on a mesh of the unit square or cube.
Case solid_body_rotation(Mesh mesh);

// Guide 4.4.6.2: a swirl that reverses and returns `shape` at t = 1.5, on the unit square.
Case swirling_flow(Mesh mesh, const ScalarField &shape = three_bodies);

// TVD 13.2 and Guide 4.4.6.3: one turn from t = pi / 2, on cells x cells Q1, with diffusion in S.
inline constexpr double gaussian_hill_diffusivity = 1e-3;
Case gaussian_hill(int cells);

// `shape` moves with a constant velocity, and nothing flows in. A periodic mesh needs a periodic
// shape.
Case translation(Mesh mesh, const ScalarField &shape, const Point &velocity, double duration);

// GP 6.1 and 6.2: 100 cells in 1D, until t = 0.5.
Case square_wave();
Case semi_ellipse();

// The flux-limited TVD test of MOOSE: ten cells in 1D, until t = 6.
Case moose_pulse();

} // namespace afc_test
