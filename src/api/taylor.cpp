// The slope limiters for discontinuous Galerkin hosts.
#include "api/boundary.hpp"

#include "graph/host_indices.hpp"
#include "limiters/taylor.hpp"

#include <cmath>

using namespace afc;

namespace {

void check_values(const char *name, const double *values, std::int64_t count, int base) {
  if (count > 0)
    require_pointer(name, values);
  for (std::int64_t k = 0; k < count; ++k)
    if (!std::isfinite(values[k]))
      fail(AFC_ERROR_NOT_FINITE, name, "(", k + base, ") is ",
           std::isnan(values[k]) ? "NaN" : "infinite", ". Check that the host has filled all ",
           count, " values, in double precision.");
}

void check_sizes(const TaylorMesh &mesh) {
  require_dimension(mesh.dim);
  if (mesh.degree != 1 && mesh.degree != 2)
    fail(AFC_ERROR_ARGUMENT, "degree is ", mesh.degree, ", but must be 1 or 2.");
  if (mesh.base != 0 && mesh.base != 1)
    fail(AFC_ERROR_ARGUMENT, "index_base is ", mesh.base, ", but must be 0 or 1.");
  for (const auto &[name, count] :
       {std::pair("vertex_count", mesh.vertex_count), std::pair("cell_count", mesh.cell_count)})
    if (count < 0 || count > max_nodes)
      fail(count < 0 ? AFC_ERROR_ARGUMENT : AFC_ERROR_TOO_LARGE, name, " is ", count,
           ", but must lie between 0 and ", max_nodes, ".");
}

void check_cells(const TaylorMesh &mesh) {
  require_pointer("cell_ptr", mesh.cell_ptr);
  if (mesh.cell_ptr[0] != mesh.base)
    fail(AFC_ERROR_PATTERN, "cell_ptr(", mesh.base, ") is ", mesh.cell_ptr[0],
         ", but must equal index_base = ", mesh.base, ".");
  for (std::int32_t cell = 0; cell < mesh.cell_count; ++cell)
    if (const std::int64_t count = std::int64_t{mesh.cell_ptr[cell + 1]} - mesh.cell_ptr[cell];
        count <= mesh.dim)
      fail(AFC_ERROR_PATTERN, "cell_ptr gives cell ", cell + mesh.base, " ", count,
           " vertices, but it needs at least ", mesh.dim + 1,
           ". It must list where each cell starts, in 32-bit integers.");
  const std::int64_t corners = mesh.cell_ptr[mesh.cell_count] - mesh.base;
  if (corners > 0)
    require_pointer("cell_vertices", mesh.cell_vertices);
  check_node_numbers("cell_vertices", mesh.cell_vertices, corners, mesh.vertex_count, mesh.base);
}

void check_geometry(const TaylorMesh &mesh) {
  const std::int64_t count = std::int64_t{mesh.cell_count} * mesh.dim;
  check_values("xyz", mesh.xyz, std::int64_t{mesh.vertex_count} * mesh.dim, mesh.base);
  check_values("centroids", mesh.centroids, count, mesh.base);
  if (mesh.scales == nullptr)
    return;
  check_values("scales", mesh.scales, count, mesh.base);
  for (std::int64_t k = 0; k < count; ++k)
    if (mesh.scales[k] <= 0)
      fail(AFC_ERROR_ARGUMENT, "scales(", k + mesh.base, ") is ", mesh.scales[k],
           ", but must be a positive length. Pass NULL for a basis that is not normalised.");
}

} // namespace

int afc_limit_taylor(int limiter, int dim, int degree, int32_t vertex_count, const double *xyz,
                     int32_t cell_count, const int32_t *cell_ptr, const int32_t *cell_vertices,
                     int index_base, const double *centroids, const double *scales,
                     double *coefficients) {
  return guarded(__func__, [&] {
    if (limiter != AFC_BARTH_JESPERSEN && limiter != AFC_VERTEX_BASED)
      fail(AFC_ERROR_ARGUMENT, "limiter is ", limiter,
           ", not AFC_BARTH_JESPERSEN or AFC_VERTEX_BASED.");
    const TaylorMesh mesh{dim,           degree,     vertex_count, cell_count, cell_ptr,
                          cell_vertices, index_base, xyz,          centroids,  scales};
    check_sizes(mesh);
    check_cells(mesh);
    check_geometry(mesh);
    check_values("coefficients", coefficients, cell_count * mesh.coefficients_per_cell(),
                 index_base);
    limit_taylor(mesh, limiter == AFC_VERTEX_BASED ? TaylorBounds::vertices : TaylorBounds::faces,
                 coefficients);
  });
}
