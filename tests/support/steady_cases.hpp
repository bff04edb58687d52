// Steady test problems from the literature.
#pragma once

#include "support/case.hpp"

namespace afc_test {

// Guide 4.3.6.1: circular convection on (-1, 1) x (0, 1), with h = 1 / cells.
enum class Ring { smooth, discontinuous };
Point ring_velocity(const Point &p);
ScalarField ring_profile(Ring ring);
Case circular_convection(Ring ring, int cells, Cells kind = Cells::quadrilaterals);

// GP 6.4: the square wave in space and time, on the unit square.
Case space_time_wave(Mesh mesh);

// Guide 4.3.6.2: John and Knobloch's layers on the unit square, with diffusion in S.
Case john_knobloch(Mesh mesh);

// TVD 13.3: a front at ten degrees and a boundary layer on the unit square, with diffusion in S.
Case skew_front(Mesh mesh);

// ParMooN's regression test: a boundary layer on a Shishkin mesh, with diffusion in K.
Case parmoon_layer();

// Guide 4.5.5, TP1 to TP4: anisotropic diffusion, given as K. TP3 and TP4 take a mesh of the unit
// square, which for TP4 has a grid line at x = 0.5. TP1's text says k1 = 100, but its figures
// are those of k1 = 1000, with falling diagonals.
Case diffusion_around_hole(Cells kind, double k1 = 100);
Case diffusion_between_wells();
Case smooth_anisotropic_diffusion(Mesh mesh);
Case heterogeneous_diffusion(Mesh mesh);

} // namespace afc_test
