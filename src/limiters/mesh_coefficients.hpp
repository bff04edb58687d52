// The coefficients that schemes take from the mesh: built when first needed, and kept until the
// geometry, or a matrix that they come from, changes.
#pragma once

#include "graph/edge_exchange.hpp"
#include "limiters/mesh_data.hpp"
#include "operators/host_data.hpp"
#include "operators/triangles.hpp"

namespace afc {

class MeshCoefficients {
public:
  explicit MeshCoefficients(const HostData &data) : data_(data) {}

  // For passes on u, and valid until the next call. Throws if the host has not set something, and
  // says that `purpose` needs it.
  const MeshData &provide(const Needs &needs, const LimiterSettings &settings, const char *purpose,
                          const Vector &u);
  // Completes that for passes on dual numbers.
  void provide_tangents(const Needs &needs, const LimiterSettings &settings,
                        const Vector &direction);
  // Brings the ghost rows' edge values, after a pass has kept the owned ones.
  void exchange_edge_values();

  const Triangles &triangles(const char *purpose);

private:
  // A part, and the version of the data that it was built from.
  template <class Value> struct Kept {
    Value value;
    std::uint64_t version = 0;
  };
  template <class Value, class Build>
  Value &refresh(Kept<Value> &kept, std::uint64_t version, const Build &build);

  [[nodiscard]] std::uint64_t layout_version() const;
  [[nodiscard]] std::uint64_t mesh_version() const;
  void require_coordinates(const char *purpose, const char *alternative = "") const;
  EdgeExchange &edge_exchange();
  const UpstreamStencils &stencils(const char *purpose);
  double *slot_values(Kept<Matrix> &kept);

  void provide_hull_factors(const char *purpose);
  void provide_slope_factors();
  void provide_edge_vectors();
  void provide_stencils(const char *purpose);
  void provide_triangles(const char *purpose);

  const HostData &data_;
  MeshData view_{};
  Kept<EdgeExchange> edge_exchange_;
  Kept<Vector> hull_factors_;
  Kept<Matrix> slope_factors_, reverse_slope_factors_, edge_values_, edge_tangents_;
  Kept<std::array<Matrix, 3>> edge_vectors_;
  Kept<UpstreamStencils> stencils_;
  Kept<Triangles> triangles_;
  std::array<Vector, 3> gradient_, gradient_tangent_;
};

} // namespace afc
