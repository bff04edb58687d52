// The nonlinear equations A x = known + weight * f(x) of a step or a steady problem, where A is the
// low-order matrix and f the sums of the limited fluxes, which Dirichlet rows do not take.
#pragma once

#include "solve/model.hpp"

namespace afc {

// What residuals in the units of u are relative to: the spread of u, so that adding a constant to
// u changes nothing.
struct SolutionScale {
  Totals range;

  [[nodiscard]] double rounding() const { return 4 * epsilon * range.peak(); }
  [[nodiscard]] double tolerated(double tolerance) const {
    return std::max(tolerance * (range.high - range.low), rounding());
  }
  [[nodiscard]] double relative(double residual) const {
    const double spread = range.high - range.low;
    return spread > rounding() ? residual / spread : 0;
  }
};

class CorrectedSystem {
public:
  // What a flux with mass antidiffusion needs besides x. Guide (4.114)
  struct TimeLevel {
    const Vector *old = nullptr; // null for a semi-discrete flux
    Vector reference;            // empty: the old level
    double dt = 0, theta = 1;
    const Matrix *given = nullptr; // these two as in LimiterInput
    Vector mobility{};
  };

  CorrectedSystem(Model &model, SchemeId scheme, LinearSystem &low_order, Vector known,
                  double weight, TimeLevel level);

  LinearSystem &low_order;

  // For a semi-discrete flux.
  [[nodiscard]] CorrectedSystem with_flux_times(double factor) const;

  // out = known + weight * f(x)
  void right_side(const Vector &x, Vector &out);
  // r = known + weight * f(x) - A x. Returns as SystemMatrix::residual.
  double residual(const Vector &x, Vector &r);
  // out = weight * f'(x) direction, times the weights of the focus
  void flux_derivative(const Vector &x, const Vector &direction, const Focus &focus, Vector &out);
  EdgeFluxes fluxes(const Vector &x, EdgeFluxes storage = {}) {
    return model_.limiter.entries(input(x), std::move(storage));
  }
  [[nodiscard]] bool is_semi_discrete() const { return level_.old == nullptr; }

private:
  LimiterInput input(const Vector &x);

  Model &model_;
  SchemeId scheme_;
  Vector known_;
  double weight_;
  TimeLevel level_;
  Vector middle_, rate_;
};

} // namespace afc
