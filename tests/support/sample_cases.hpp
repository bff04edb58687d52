// Small seeded problems on distorted meshes, for tests of what holds on any mesh.
#pragma once

#include "support/case.hpp"

#include <string>

namespace afc_test {

enum class Flow {
  through,  // zero row sums, with Dirichlet nodes where it enters
  periodic, // zero row and column sums
  walled,   // zero column sums: compressible, in a closed box
  general   // compressible, with inflow, a sink, a source, and diffusion as S
};

inline constexpr std::array all_cells{Cells::segments,          Cells::rising_triangles,
                                      Cells::falling_triangles, Cells::quadrilaterals,
                                      Cells::tetrahedra,        Cells::hexahedra};

std::string name_of(Cells kind);

// About sixty nodes, shuffled if the seed is odd. The initial and Dirichlet values are rough, lie
// in [0, 1], and have plateaus at both ends. S has no negative entry off the diagonal.
Case sample_case(Cells kind, Flow flow, uint64_t seed);

} // namespace afc_test
