// Zalesak's limiter on fluxes that the library keeps entry by entry.
#pragma once

#include "limiters/limiter.hpp"
#include "limiters/stored_flux_kernels.hpp"

namespace afc {

// The matrices stay with the problem, so that a repeated step allocates nothing. Their values mean
// nothing from one call to the next.
class StoredFluxes {
public:
  StoredFluxes(const Graph &graph, Limiter &limiter) : graph_(graph), limiter_(limiter) {}

  // Stores these fluxes, whose `out` it fills in, and returns the input that limits them as they
  // are within the bounds of u.
  LimiterInput store(FluxStorage fluxes, const Vector &u, double dt, HostBounds host_bounds);

  // As Limiter::entries. Valid until the next call.
  const EdgeFluxes &entries(const LimiterInput &input);

  // A further matrix for the caller.
  Matrix &spare() { return sized(spare_); }

private:
  Matrix &sized(Matrix &matrix);

  const Graph &graph_;
  Limiter &limiter_;
  LimiterSettings settings_;
  Matrix stored_, spare_;
  EdgeFluxes entries_;
};

} // namespace afc
