// The linear equations of a regularised Newton step: (A - share * J) e = r, where A is the
// low-order matrix and J the derivative of the flux term. Share 0 is defect correction.
#pragma once

#include "linear/probing.hpp"
#include "solve/iteration.hpp"

namespace afc {

// Products with J are exact and need no matrix. The matrix serves as the preconditioner alone.
class NewtonSystem {
public:
  NewtonSystem(Model &model, CorrectedSystem &equations);

  LinearResult solve(const Iterate &iterate, double share, Vector &e);

private:
  void assemble(double share);
  void factorise(double share);
  void precondition(const Vector &r, Vector &e);

  Model &model_;
  CorrectedSystem &equations_;
  std::optional<Probing> jacobian_; // none where a long row would make it too large
  Csr low_order_, matrix_;
  IncompleteLu incomplete_;
  Umfpack direct_;
  int effort_ = 0;
  bool factorised_directly_ = false;
};

} // namespace afc
