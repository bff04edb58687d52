#include "solve/corrected_system.hpp"

#include "graph/vector_algebra.hpp"

namespace afc {

CorrectedSystem::CorrectedSystem(Model &model, SchemeId scheme, LinearSystem &low_order,
                                 Vector known, double weight, TimeLevel level)
    : low_order(low_order), model_(model), scheme_(scheme), known_(std::move(known)),
      weight_(weight), level_(std::move(level)) {
  if (level_.old != nullptr) {
    middle_ = Vector(model.graph);
    rate_ = Vector(model.graph);
  }
}

CorrectedSystem CorrectedSystem::with_flux_times(double factor) const {
  return {model_, scheme_, low_order, copy_of(known_), factor * weight_, {}};
}

LimiterInput CorrectedSystem::input(const Vector &x) {
  if (level_.old == nullptr)
    return {scheme_, x};
  combine(middle_, level_.theta, x, 1 - level_.theta, *level_.old);
  combine(rate_, 1, x, -1, *level_.old); // first, so that a large constant cancels exactly
  scale(rate_, 1 / level_.dt, rate_);
  return {scheme_,
          middle_,
          &rate_,
          level_.reference.empty() ? level_.old : &level_.reference,
          level_.dt,
          level_.given,
          nullptr,
          nullptr,
          level_.mobility.empty() ? nullptr : &level_.mobility};
}

void CorrectedSystem::right_side(const Vector &x, Vector &out) {
  model_.limiter.sum(input(x), {out, &known_, weight_, &model_.data.dirichlet.free()});
}

double CorrectedSystem::residual(const Vector &x, Vector &r) {
  const KeptGhosts kept(x);
  right_side(x, r);
  return low_order.matrix().residual(r, r, x);
}

void CorrectedSystem::flux_derivative(const Vector &x, const Vector &direction, const Focus &focus,
                                      Vector &out) {
  const FluxSink sink{out, nullptr, weight_, &focus.weights()};
  if (level_.old == nullptr)
    return model_.limiter.derivative(input(x), direction, nullptr, sink, &focus);
  Vector of_middle(model_.graph);
  Vector of_rate(model_.graph);
  scale(of_middle, level_.theta, direction);
  scale(of_rate, 1 / level_.dt, direction);
  model_.limiter.derivative(input(x), of_middle, &of_rate, sink, &focus);
}

} // namespace afc
