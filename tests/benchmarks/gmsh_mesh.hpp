#pragma once

#include "support/mesh.hpp"

#include <string>

namespace afc_benchmark {

// The triangles (dim 2) or tetrahedra (dim 3) of a file in Gmsh's format 2, in the mesher's order.
afc_test::Mesh read_gmsh(const std::string &path, int dim);

} // namespace afc_benchmark
