// The classical limiter functions. GP (16) and the list below it.
#pragma once

#include "limiters/notation.simd.hpp"

namespace afc::AFC_ISA {

// Phi(q / p) for q, p >= 0, and 0 where q is 0.
template <class T> T phi(TvdLimiter limiter, T q, T p) {
  // Past 1e17 no limiter changes any more.
  const T r = select(q > 0.0, q / max(p, 1e-17 * q), T(0.0));
  const T tvd_bound = min(2.0 * r, T(2.0));
  switch (limiter) {
  case TvdLimiter::minmod:
    return min(r, T(1.0));
  case TvdLimiter::van_leer:
    return 2.0 * r / (1.0 + r);
  case TvdLimiter::automatic:
  case TvdLimiter::mc:
    return min(0.5 * (1.0 + r), tvd_bound);
  case TvdLimiter::koren:
    return min((2.0 + r) / 3.0, tvd_bound);
  case TvdLimiter::superbee:
    break;
  }
  return min(max(r, T(1.0)), tvd_bound);
}

// The largest Phi(r) / r.
inline double steepness(TvdLimiter limiter) { return limiter == TvdLimiter::minmod ? 1 : 2; }

} // namespace afc::AFC_ISA
