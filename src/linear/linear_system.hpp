// A system matrix with the solver that suits it. The choice depends on the matrix and the settings
// alone, never on what was solved before.
#pragma once

#include "linear/accuracy.hpp"
#include "linear/system_matrix.hpp"
#include "linear/umfpack.hpp"

namespace afc {

enum class LinearMethod { automatic, sweeps, direct, krylov };

struct LinearSettings {
  LinearMethod method = LinearMethod::automatic;
  double tolerance = 1e-12;
  int max_iterations = 10000;
};

class LinearSystem {
public:
  explicit LinearSystem(const LinearSettings &settings) : settings_(settings) {}

  // As SystemMatrix::define.
  void define(const PackedMatrix &op, const Vector &mass, double step, const Vector &free,
              std::uint64_t node_version);
  [[nodiscard]] const SystemMatrix &matrix() const { return matrix_; }

  // x comes in as the initial guess.
  LinearResult solve(const Vector &b, Vector &x, Accuracy accuracy);

  // e is about A^-1 r, as a preconditioner gives it.
  LinearResult approximate(const Vector &r, Vector &e);

private:
  [[nodiscard]] LinearMethod method() const;
  void apply_factors(const Vector &b, Vector &x);
  LinearResult solve_directly(const Vector &b, Vector &x, Accuracy accuracy);

  const LinearSettings &settings_;
  SystemMatrix matrix_;
  Umfpack direct_;
  bool factorised_ = false;
};

} // namespace afc
