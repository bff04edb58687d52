// Owns an afc_problem that is loaded with a Case. It converts to the handle, for any C call.
#pragma once

#include "support/case.hpp"

#include <afc.h>

#include <memory>
#include <string>

namespace afc_test {

// Throws std::runtime_error with afc_last_error for a negative status, and returns any other.
int checked(int status);

class Problem {
public:
  // The pattern alone.
  explicit Problem(const Pattern &pattern);
  // With the case's M, K, S, b and Dirichlet nodes. See load_geometry for the rest.
  explicit Problem(const Case &c, const std::string &options = "");

  operator afc_problem *() const { return handle_.get(); } // NOLINT(google-explicit-constructor)

  void set_options(const std::string &options) const;
  double real(const char *name) const;
  // afc_get_matrix on the pattern given at creation; `u` may be empty.
  Vector matrix(int which, const Vector &u = {}) const;
  Vector antidiffusion(const Vector &u) const;

private:
  std::unique_ptr<afc_problem, void (*)(afc_problem *)> handle_{nullptr, afc_destroy};
  int32_t nnz_;
};

// Sets c_ij, coordinates, periods and cells, for the schemes that need them.
void load_geometry(afc_problem *problem, const Case &c);

struct Solution {
  Vector u;
  int status = AFC_OK;   // AFC_NOT_CONVERGED if any step's was, or else the last other caveat
  double iterations = 0; // for each step, on average
};

Solution solve_steady(const Problem &problem, const Case &c);

// Steps from c.initial over c.duration, with K at each step's midpoint and a shorter last step.
using BeforeStep = std::function<void(int step, const Vector &u)>;
Solution solve_transient(const Problem &problem, const Case &c, double dt,
                         const BeforeStep &before_step = nullptr);

} // namespace afc_test
