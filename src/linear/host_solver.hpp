// The host's own linear solver, behind afc_set_linear_solver.
#pragma once

#include "linear/system_matrix.hpp"

namespace afc {

class HostSolver {
public:
  HostSolver(afc_solver_callback callback, void *context)
      : callback_(callback), context_(context) {}

  // e = A^-1 r, to the relative residual `tolerance`.
  void solve(const SystemMatrix &a, const Vector &r, Vector &e, double tolerance);

private:
  void take(const SystemMatrix &a);

  afc_solver_callback callback_;
  void *context_;
  const SystemMatrix *taken_ = nullptr;
  std::uint64_t taken_version_ = 0;
  int changed_ = 2; // since the host last had the matrix
  std::vector<std::int32_t> row_ptr_, col_idx_;
  std::vector<double> values_, rhs_, x_;
};

} // namespace afc
