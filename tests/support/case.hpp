// All that a host would hand over for one problem. Empty members are not part of it.
#pragma once

#include "support/mesh.hpp"
#include "support/sparse.hpp"

namespace afc_test {

struct Case {
  Case() = default;
  // Assembles the pattern and the mass matrices.
  explicit Case(Mesh grid);

  // Makes `nodes` the Dirichlet nodes.
  void fix(Indices nodes, const ScalarField &value);
  // Sets K by the group formulation, and fixes the inflow nodes.
  void convect(const VectorField &flow, const ScalarField &inflow_value);

  Mesh mesh;
  Pattern pattern;
  Vector mass, lumped_mass;
  Vector transport; // K
  Vector diffusion; // S
  Vector source;    // b
  Vector velocity;  // [n * dim]
  Indices dirichlet_nodes;
  Vector dirichlet_values;

  Vector initial;
  Vector exact; // after `duration`, or in the steady state
  double duration = 0;
  std::function<double(double time)> transport_factor; // K(t) = transport_factor(t) K
};

} // namespace afc_test
