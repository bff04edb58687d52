// A system matrix with the solver that suits it. The choice depends on the matrix and the settings
// alone, never on what was solved before.
#pragma once

#include "linear/accuracy.hpp"
#include "linear/incomplete_lu.hpp"
#include "linear/system_matrix.hpp"
#include "linear/umfpack.hpp"

#include <optional>

namespace afc {

class HostSolver;

enum class LinearMethod { automatic, sweeps, direct, krylov, host };

struct LinearSettings {
  LinearMethod method = LinearMethod::automatic;
  double tolerance = 1e-12;
  int max_iterations = 10000;
  HostSolver *host = nullptr;
};

// Whether a direct solver is there, and its factors stay sparse on this graph.
bool worth_factorising(const Graph &graph);

class LinearSystem {
public:
  explicit LinearSystem(const LinearSettings &settings) : settings_(settings) {}

  // As SystemMatrix::define.
  void define(const PackedMatrix &op, const Vector &mass, double step, const Vector &free,
              std::uint64_t node_version);
  [[nodiscard]] const SystemMatrix &matrix() const { return matrix_; }
  [[nodiscard]] LinearMethod method();

  // x comes in as the initial guess.
  LinearResult solve(const Vector &b, Vector &x, Accuracy accuracy);

  // e is about A^-1 r, as a preconditioner gives it.
  LinearResult approximate(const Vector &r, Vector &e);

  // The same by a regular splitting: for an M-matrix, x + e has the bounds of x and the solution.
  LinearResult approximate_within_bounds(const Vector &r, Vector &e);

  // This rank's rows, upstream first.
  const std::vector<std::int32_t> &row_order() { return incomplete().order(); }

private:
  IncompleteLu &incomplete();
  void apply_factors(const Vector &r, Vector &e);
  std::int64_t correct(LinearMethod method, const Vector &r, Vector &e, double reduction,
                       std::int64_t max_iterations);

  const LinearSettings &settings_;
  SystemMatrix matrix_;
  Umfpack direct_;
  bool factorised_ = false;
  IncompleteLu incomplete_;
  std::optional<double> incomplete_error_; // the share of an error that those factors leave
};

} // namespace afc
