// Distorted, periodic, renumbered and perforated variants of a mesh.
#pragma once

#include "support/mesh.hpp"

namespace afc_test {

// Moves each interior node of a grid by up to strength / 2 local spacings in each direction (Guide
// 4.5.5.2). Cells stay valid up to 0.5 in 2D and 0.3 in 3D. Nodes in `keeps_x` move only in y, z.
Mesh distorted(Mesh mesh, double strength, uint64_t seed, const Region &keeps_x = constant(false));

// Joins opposite sides of a box-shaped mesh, which needs at least three cells across.
Mesh periodic(Mesh mesh, std::array<bool, 3> directions = {true, true, true});

// Node i becomes node new_number[i].
Mesh renumbered(Mesh mesh, const Indices &new_number);
Mesh shuffled(Mesh mesh, uint64_t seed);

// Drops the cells whose centres lie in `hole`, and the nodes that only they had.
Mesh perforated(Mesh mesh, const Region &hole);

} // namespace afc_test
