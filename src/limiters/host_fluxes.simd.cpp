// Zalesak's limiter on raw fluxes that are given entry by entry.
#include "limiters/zalesak.simd.hpp"

namespace afc::AFC_ISA {
namespace {

struct GivenFlux {
  template <class T> static T of(const Edge<T> &e) {
    const T f = e.link.entry(e.i.data.given);
    return e.settings().prelimiting == Prelimiting::sign ? steepening(f, e.delta) : f; // (4.120)
  }
};

struct HostFluxes : Zalesak<GivenFlux> {
  template <class T> static T raw(const Edge<T> &e) { return e.link.entry(e.i.data.given); }
};

} // namespace

constinit const Scheme host_fluxes_scheme = make_scheme<HostFluxes>();

} // namespace afc::AFC_ISA
