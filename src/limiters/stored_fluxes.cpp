#include "limiters/stored_fluxes.hpp"

#include "graph/transfer.hpp"

namespace afc {

Matrix &StoredFluxes::sized(Matrix &matrix) {
  graph_.halo().together([&] {
    if (matrix.empty() || matrix.size() != graph_.layout().places())
      matrix = zero_matrix(graph_.layout());
  });
  return matrix;
}

LimiterInput StoredFluxes::store(FluxStorage fluxes, const Vector &u, double dt,
                                 HostBounds host_bounds) {
  fluxes.out = sized(stored_).data();
  graph_.run(kernels::store_fluxes, fluxes);
  settings_.prelimiting = Prelimiting::none;
  settings_.host_bounds = host_bounds;
  return {
      .scheme = SchemeId::host_fluxes, .u = u, .dt = dt, .given = &stored_, .settings = &settings_};
}

const EdgeFluxes &StoredFluxes::entries(const LimiterInput &input) {
  entries_ = limiter_.entries(input, std::move(entries_));
  return entries_;
}

} // namespace afc
