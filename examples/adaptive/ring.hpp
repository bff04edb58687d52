// The host's part: linear elements for v . grad u = 0 with v = (y, -x). A band of u = 1 enters
// between the radii 0.35 and 0.65. The target is the integral of u over the strip |x| < 0.1.
#pragma once

#include "mesh.hpp"

struct Equations {
  std::vector<std::int32_t> rows, columns; // of K, cell by cell
  std::vector<double> transport;
  std::vector<double> source; // the inflow, which is imposed weakly
  std::vector<double> goal;   // the target is the sum of goal_i u_i
};

// The sides of the strip must be edges of the mesh.
Equations assemble(const Mesh &mesh);

double exact_target();
