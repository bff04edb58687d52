// Passes over fluxes and factors that are kept entry by entry, for the forms of FCT that limit a
// flux more than once or together with others.
#pragma once

#include "limiters/scheme.hpp"

namespace afc {

// f_ij = m_ij (rate_i - rate_j) + max(d_ij, mass_diffusion m_ij) (u_i - u_j). Guide (4.131)
struct RawFlux {
  const double *mass, *rate;    // a null rate leaves the first term out
  const double *artificial, *u; // a null u the second
  double mass_diffusion = 0;    // 0: d_ij alone
};

// out_ij = f_ij, prelimited by the slopes of `reference`, less accepted_ij, which may be null.
struct FluxStorage {
  double *out;
  RawFlux flux;
  Prelimiting prelimiting = Prelimiting::none;
  const double *reference = nullptr, *accepted = nullptr;
};
AFC_KERNEL(store_fluxes, FluxStorage)

// accepted_ij += limited_ij, and u_i += dt * mobility_i * the sum of limited_ij.
struct FluxAcceptance {
  double *accepted, *u;
  const double *limited, *mobility;
  double dt;
};
AFC_KERNEL(accept_fluxes, FluxAcceptance)

// The values between which FCT keeps each node. The host's bounds may be null.
struct LocalBounds {
  double *lower, *upper;
  const double *u, *host_lower, *host_upper;
  HostBounds host_bounds;
};
AFC_KERNEL(local_bounds, LocalBounds)

// A flux counts as rounding noise if it moves neither of its nodes by more than `size`.
struct FluxNoise {
  const double *mobility;
  double dt, size;
};

// factors_ij = min(factors_ij, limited_ij / raw_ij), where raw_ij is no noise.
struct FactorSharing {
  double *factors;
  const double *raw, *limited;
  FluxNoise noise;
  bool first; // the factors start at 1
};
AFC_KERNEL(share_factors, FactorSharing)

// out_i = u_i + dt * mobility_i * the sum of factors_ij f_ij, where f_ij is no noise.
struct SharedCorrection {
  double *out;
  const double *factors;
  RawFlux flux;
  FluxNoise noise;
};
AFC_KERNEL(add_shared_fluxes, SharedCorrection)

// An explicit step of K + S with the diffusion max(d_ij, m_ij / dt). Guide (2.118)
struct MassDiffusionStep {
  double *out;
  const double *transport, *diffusion, *artificial, *mass; // S may be null
  std::int32_t slots;                                      // where the diagonals start
  const double *lumped_mass, *mobility, *source, *u;       // b may be null
  double dt;
};
AFC_KERNEL(mass_diffusion_step, MassDiffusionStep)

} // namespace afc
