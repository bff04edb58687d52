// Slope limiters for discontinuous Galerkin solutions in a Taylor basis. Guide §2.3
#pragma once

#include <cstdint>
#include <span>

namespace afc {

// The arguments of afc_limit_taylor, once checked.
struct TaylorMesh {
  int dim, degree;
  std::int32_t vertex_count, cell_count;
  const std::int32_t *cell_ptr, *cell_vertices;
  int base;
  const double *xyz, *centroids, *scales;

  [[nodiscard]] std::int64_t coefficients_per_cell() const {
    return 1 + dim + (degree == 2 ? dim * (dim + 1) / 2 : 0);
  }
  // In the host's index base.
  [[nodiscard]] std::span<const std::int32_t> vertices_of(std::int32_t cell) const {
    return {cell_vertices + (cell_ptr[cell] - base), cell_vertices + (cell_ptr[cell + 1] - base)};
  }
};

// Where the bounds at a cell's vertex come from: the cells across its faces, or those at the
// vertex.
enum class TaylorBounds { faces, vertices };

void limit_taylor(const TaylorMesh &mesh, TaylorBounds bounds, double *coefficients);

} // namespace afc
