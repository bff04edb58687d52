#include "limiters/stored_flux_kernels.hpp"
#include "limiters/notation.simd.hpp"
#include "operators/kept_weight.simd.hpp"

namespace afc::AFC_ISA {
namespace {

Vec difference(const Rows &i, const Link &j, const double *nodal) { return i[nodal] - j.at(nodal); }

Vec diffusivity(const Link &j, const RawFlux &flux) {
  const Vec d = j.entry(flux.artificial);
  return flux.mass_diffusion > 0 ? max(d, flux.mass_diffusion * j.entry(flux.mass)) : d;
}

Vec raw_flux(const Rows &i, const Link &j, const RawFlux &flux) {
  Vec f = 0.0;
  if (flux.rate != nullptr)
    f = j.entry(flux.mass) * difference(i, j, flux.rate);
  if (flux.u != nullptr)
    f += diffusivity(j, flux) * difference(i, j, flux.u);
  return f;
}

Mask exceeds(const Rows &i, const Link &j, Vec flux, const FluxNoise &noise) {
  return noise.dt * max(i[noise.mobility], j.at(noise.mobility)) * abs(flux) > noise.size;
}

} // namespace

Totals store_fluxes(const Slices &slices, const FluxStorage &arguments, Range range) {
  return for_rows(slices, range, [s = arguments](const Rows &i) {
    for (const Link j : i.links()) {
      Vec f = raw_flux(i, j, s.flux);
      if (s.prelimiting == Prelimiting::minmod)
        f = minmod(f, diffusivity(j, s.flux) * difference(i, j, s.reference)); // (4.121)
      else if (s.prelimiting != Prelimiting::none)
        f = steepening(f, difference(i, j, s.reference)); // (4.120)
      j.set_entry(s.out, s.accepted != nullptr ? f - j.entry(s.accepted) : f);
    }
  });
}

Totals accept_fluxes(const Slices &slices, const FluxAcceptance &arguments, Range range) {
  return for_rows(slices, range, [a = arguments](const Rows &i) {
    Vec sum = 0.0;
    for (const Link j : i.links()) {
      const Vec f = j.entry(a.limited);
      j.set_entry(a.accepted, j.entry(a.accepted) + f);
      sum += f;
    }
    i.set(a.u, i[a.u] + a.dt * i[a.mobility] * sum);
  });
}

Totals local_bounds(const Slices &slices, const LocalBounds &arguments, Range range) {
  return for_rows(slices, range, [b = arguments](const Rows &i) {
    Vec lower = i[b.u];
    Vec upper = lower;
    for (const Link j : i.links()) {
      lower = min(lower, j.at(b.u));
      upper = max(upper, j.at(b.u));
    }
    const bool tighten = b.host_bounds == HostBounds::tighten;
    if (b.host_lower != nullptr)
      lower = tighten ? max(lower, i[b.host_lower]) : i[b.host_lower];
    if (b.host_upper != nullptr)
      upper = tighten ? min(upper, i[b.host_upper]) : i[b.host_upper];
    i.set(b.lower, lower);
    i.set(b.upper, upper);
  });
}

Totals share_factors(const Slices &slices, const FactorSharing &arguments, Range range) {
  return for_rows(slices, range, [s = arguments](const Rows &i) {
    for (const Link j : i.links()) {
      const Vec raw = j.entry(s.raw);
      const Vec own = select(exceeds(i, j, raw, s.noise), j.entry(s.limited) / raw, 1.0);
      j.set_entry(s.factors, s.first ? own : min(own, j.entry(s.factors)));
    }
  });
}

Totals add_shared_fluxes(const Slices &slices, const SharedCorrection &arguments, Range range) {
  return for_rows(slices, range, [c = arguments](const Rows &i) {
    Vec sum = 0.0;
    for (const Link j : i.links()) {
      const Vec f = raw_flux(i, j, c.flux);
      sum += select(exceeds(i, j, f, c.noise), j.entry(c.factors) * f, 0.0 * f);
    }
    i.set(c.out, i[c.flux.u] + c.noise.dt * i[c.noise.mobility] * sum);
  });
}

// Within the step limit no weight is negative, so rounding cannot make the result negative.
Totals mass_diffusion_step(const Slices &slices, const MassDiffusionStep &arguments, Range range) {
  return for_rows(slices, range, [s = arguments](const Rows &i) {
    const auto weight = [&](std::ptrdiff_t place, Vec added) {
      const Vec convective = s.dt * Vec::load(s.transport + place) + added;
      return s.diffusion != nullptr ? convective + s.dt * Vec::load(s.diffusion + place)
                                    : convective;
    };
    Vec kept = i[s.lumped_mass];
    Vec sum = s.dt * i.or_zero(s.source);
    for (const Link j : i.links()) {
      const Vec diffused = max(j.entry(s.mass), s.dt * j.entry(s.artificial));
      kept = kept - diffused;
      sum += weight(j.slot(), diffused) * j.at(s.u);
    }
    kept = kept_weight(weight(s.slots + i.first(), kept), i[s.lumped_mass]);
    i.set(s.out, (sum + kept * i[s.u]) * i[s.mobility]);
  });
}

} // namespace afc::AFC_ISA
