// The settings of time steps and nonlinear iterations.
#pragma once

#include "linear/linear_system.hpp"

namespace afc {

enum class TimeMethod { crank_nicolson, backward_euler, theta, ssp2, ssp3 };
enum class CflPolicy { substep, error, ignore };

struct TimeSettings {
  TimeMethod method = TimeMethod::crank_nicolson;
  double theta = 0.5; // with time=theta
  CflPolicy cfl = CflPolicy::substep;
  int max_substeps = 100000;

  [[nodiscard]] bool is_ssp() const {
    return method == TimeMethod::ssp2 || method == TimeMethod::ssp3;
  }
  // The weight of the new time level.
  [[nodiscard]] double implicitness() const {
    return method == TimeMethod::crank_nicolson   ? 0.5
           : method == TimeMethod::backward_euler ? 1
           : method == TimeMethod::theta          ? theta
                                                  : 0;
  }
};

enum class InitialGuess { upwind, host };

struct IterationSettings {
  static constexpr int max_anderson_depth = 30;

  double tolerance = 1e-10;
  int max_iterations = 10000;
  int anderson_depth = 10;
  double relaxation = 1;
  InitialGuess initial_guess = InitialGuess::upwind;
};

} // namespace afc
