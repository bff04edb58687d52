// The matrix that turns a defect into a correction, with the Guide's variants: §4.2.2 to §4.2.4.
#pragma once

#include "solve/frozen_limiter.hpp"
#include "solve/iteration.hpp"

namespace afc {

class Preconditioner {
public:
  Preconditioner(Model &model, CorrectedSystem &equations);

  Vector correction(const Iterate &iterate);

private:
  // The plain low-order matrix needs none of this.
  struct Modified {
    explicit Modified(const LinearSettings &settings) : system(settings) {}
    LinearSystem system;
    PackedMatrix op;
    Vector mass;
    std::uint64_t version = 0;
  };

  bool adapt_pseudo_step(const Iterate &iterate);
  void build(const Vector &x);
  [[nodiscard]] Vector smoothed(const Vector &r) const;

  Model &model_;
  CorrectedSystem &equations_;
  const IterationSettings &settings_;
  std::unique_ptr<Modified> modified_;
  std::optional<FrozenLimiter> frozen_;
  int corrections_ = 0;
  double pseudo_step_ = 0; // 0: none
  double residual_at_step_ = 0;
};

} // namespace afc
