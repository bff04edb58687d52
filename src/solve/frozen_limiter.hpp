// A preconditioner for small steps with mass antidiffusion. With the low-order matrix alone, the
// nonlinear iteration would spend itself on inverting M_C. This matrix is the Galerkin one on the
// edges that are not limited and the low-order one on the others, and a few cheap sweeps invert it.
#pragma once

#include "solve/corrected_system.hpp"

namespace afc {

class FrozenLimiter {
public:
  FrozenLimiter(Model &model, CorrectedSystem &equations) : model_(model), equations_(equations) {}

  // Notes which edges are limited at x.
  void freeze(const Vector &x);
  Vector correction(const Vector &r);

private:
  Model &model_;
  CorrectedSystem &equations_;
  Vector diagonal_;
};

} // namespace afc
