#include "limiters/mesh_coefficients.hpp"

#include "graph/transfer.hpp"
#include "operators/gradients.hpp"
#include "operators/hull_factors.hpp"

namespace afc {
namespace {

bool wants_gradient(const Needs &needs, const LimiterSettings &settings) {
  return needs.background_gradient && settings.background_dissipation;
}

} // namespace

template <class Value, class Build>
Value &MeshCoefficients::refresh(Kept<Value> &kept, std::uint64_t version, const Build &build) {
  if (kept.version != version) {
    data_.graph().halo().together([&] { kept.value = build(); });
    kept.version = version;
  }
  return kept.value;
}

// Every matrix's version changes with the layout, and this one's seldom otherwise.
std::uint64_t MeshCoefficients::layout_version() const { return data_.version(AFC_GRADIENT_Z); }

std::uint64_t MeshCoefficients::mesh_version() const {
  return layout_version() + data_.geometry.version;
}

void MeshCoefficients::require_coordinates(const char *purpose, const char *alternative) const {
  if (data_.geometry.dim == 0)
    fail(AFC_ERROR_MISSING_DATA, purpose,
         " needs the nodes' coordinates: pass them to afc_set_coordinates first", alternative,
         ". scheme=led, tvd, muas and mcl work from matrices alone.");
}

EdgeExchange &MeshCoefficients::edge_exchange() {
  if (edge_exchange_.version != layout_version())
    edge_exchange_ = {EdgeExchange(data_.graph()), layout_version()};
  return edge_exchange_.value;
}

double *MeshCoefficients::slot_values(Kept<Matrix> &kept) {
  return refresh(kept, layout_version(), [&] { return zero_matrix(data_.graph().layout()); })
      .data();
}

const UpstreamStencils &MeshCoefficients::stencils(const char *purpose) {
  const Graph &graph = data_.graph();
  return refresh(stencils_, mesh_version(), [&] {
    return upstream_stencils(graph, data_.geometry, CellPatches(graph, data_.geometry, purpose));
  });
}

const Triangles &MeshCoefficients::triangles(const char *purpose) {
  const Graph &graph = data_.graph();
  return refresh(triangles_, mesh_version(), [&] {
    const CellPatches patches(graph, data_.geometry, purpose);
    return find_triangles(graph, data_.geometry, patches, stencils(purpose), purpose);
  });
}

void MeshCoefficients::provide_hull_factors(const char *purpose) {
  view_.hull_factor = data_.geometry.gamma.data();
  if (!data_.geometry.gamma.empty())
    return;
  require_coordinates(purpose, ", or its factors to afc_set_gamma");
  view_.hull_factor = refresh(hull_factors_, mesh_version(), [&] {
                        return hull_factors(data_.graph(), data_.geometry);
                      }).data();
}

void MeshCoefficients::provide_slope_factors() {
  const Layout &layout = data_.graph().layout();
  const std::uint64_t version = mesh_version() + data_.version(AFC_MASS) + data_.gradient_version();
  Matrix &gamma = refresh(slope_factors_, version, [&] { return slope_factors(data_); });
  if (reverse_slope_factors_.version != version)
    edge_exchange().refresh(data_.graph(), gamma.data());
  view_.slope_factor = gamma.data();
  view_.reverse_slope_factor = refresh(reverse_slope_factors_, version, [&] {
                                 Matrix reverse(layout.slots());
                                 for (std::int32_t slot = 0; slot < layout.slots(); ++slot)
                                   reverse[slot] = gamma[layout.transposed[slot]];
                                 return reverse;
                               }).data();
}

void MeshCoefficients::provide_edge_vectors() {
  const auto &vectors = refresh(edge_vectors_, mesh_version(), [&] { return edge_vectors(data_); });
  for (int d = 0; d < view_.dim; ++d)
    view_.edge_vector.at(d) = vectors.at(d).data();
}

void MeshCoefficients::provide_stencils(const char *purpose) {
  const UpstreamStencils &found = stencils(purpose);
  view_.stencil_size = found.size;
  for (int k = 0; k < found.size; ++k) {
    view_.stencil_row.at(k) = found.row.at(k).data();
    view_.stencil_weight.at(k) = found.weight.at(k).data();
  }
}

void MeshCoefficients::provide_triangles(const char *purpose) {
  const Triangles &found = triangles(purpose);
  view_.apex = {found.apex[0].data(), found.apex[1].data()};
  view_.area = {found.area[0].data(), found.area[1].data()};
  view_.spacing = found.spacing.data();
  view_.regularity = found.regularity.data();
}

const MeshData &MeshCoefficients::provide(const Needs &needs, const LimiterSettings &settings,
                                          const char *purpose, const Vector &u) {
  view_ = {};
  view_.dim = data_.geometry.dim;
  view_.transposed = data_.graph().layout().transposed.data();
  if ((needs.stencils || needs.triangles) && data_.graph().halo().active())
    fail(AFC_ERROR_UNSUPPORTED, purpose,
         " needs cells, so it is not offered for a distributed problem. scheme=gradient_slope and "
         "tvd_slope are of the same kind, and are.");
  if (needs.hull_factors)
    provide_hull_factors(purpose);
  else
    require_coordinates(purpose);

  if (needs.slope_factors || needs.gradient_matrices) {
    require_gradient_matrices(data_, view_.dim, purpose);
    view_.lumped_mass = data_.lumped_mass(purpose).data();
    for (int d = 0; d < view_.dim; ++d)
      view_.gradient_matrix.at(d) = data_.matrix(AFC_GRADIENT_X + d).data();
  }
  if (needs.slope_factors)
    provide_slope_factors();
  if (needs.gradient_matrices || wants_gradient(needs, settings))
    provide_edge_vectors();
  if (wants_gradient(needs, settings)) {
    gradient_ = recover_gradient(data_, view_.dim, u);
    for (int d = 0; d < view_.dim; ++d)
      view_.gradient.at(d).value = gradient_.at(d).with_ghosts();
  }
  if (needs.triangles)
    provide_triangles(purpose);
  if (needs.stencils)
    provide_stencils(purpose);
  if (needs.edge_values)
    view_.edge_value = slot_values(edge_values_);
  return view_;
}

void MeshCoefficients::provide_tangents(const Needs &needs, const LimiterSettings &settings,
                                        const Vector &direction) {
  if (wants_gradient(needs, settings)) {
    gradient_tangent_ = recover_gradient(data_, view_.dim, direction);
    for (int d = 0; d < view_.dim; ++d)
      view_.gradient.at(d).tangent = gradient_tangent_.at(d).with_ghosts();
  }
  if (needs.edge_values)
    view_.edge_tangent = slot_values(edge_tangents_);
}

void MeshCoefficients::exchange_edge_values() {
  for (double *values : {view_.edge_value, view_.edge_tangent})
    if (values != nullptr)
      edge_exchange().refresh(data_.graph(), values);
}

} // namespace afc
