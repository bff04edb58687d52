// What a limiter may read of the mesh. Each part is there if the need of its name is set.
#pragma once

#include "limiters/scheme.hpp"

namespace afc {

struct MeshData {
  int dim;
  const std::int32_t *transposed;

  const double *hull_factor;
  const double *slope_factor, *reverse_slope_factor; // gamma_ij and gamma_ji

  // gradient_matrices: c_ij and m_i. Both that and background_gradient: x_i - x_j.
  std::array<const double *, 3> gradient_matrix, edge_vector;
  const double *lumped_mass;
  std::array<Field, 3> gradient; // of u

  // See UpstreamStencils.
  int stencil_size;
  std::array<const std::int32_t *, 4> stencil_row;
  std::array<const double *, 4> stencil_weight;

  // See Triangles.
  std::array<const std::int32_t *, 2> apex;
  std::array<const double *, 2> area;
  const double *spacing, *regularity;

  // A value for each slot that a nodal pass leaves for both ends of the edge.
  double *edge_value, *edge_tangent;
};

} // namespace afc
