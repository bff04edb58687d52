// What a call tells the host besides its result: figures, a caveat, log lines and progress.
#pragma once

#include "linear/accuracy.hpp"
#include "parallel/error.hpp"

namespace afc {

struct SolveFigures {
  std::int64_t iterations = 0;        // nonlinear, over all substeps; a linear solve counts as one
  std::int64_t linear_iterations = 0; // sweeps, Krylov steps or back substitutions
  std::int64_t newton_steps = 0;      // among the nonlinear iterations
  std::int64_t substeps = 0;
  double residual = 0; // relative; the worst of the substeps
  bool converged = true;
};

template <class Function> struct Callback {
  Function function = nullptr;
  void *context = nullptr;
};

class Monitor {
public:
  explicit Monitor(const int &verbosity) : verbosity_(verbosity) {}

  Callback<afc_log_callback> logger;
  Callback<afc_progress_callback> progress;
  Caveat caveat;        // of the call under way
  SolveFigures figures; // of the latest solve

  [[nodiscard]] bool logs(int level) const { return level <= verbosity_; }
  void write(int level, const char *line) const;
  template <class... Parts> void log(int level, const Parts &...parts) const {
    if (logs(level))
      write(level, text(parts...).c_str());
  }

  // Reports a nonlinear iteration. Returns false if the host wants no more.
  bool proceed(int iteration, double residual);

  // Counts a linear solve whose result the call returns, and warns if it has not converged.
  void count(const LinearResult &result);

private:
  const int &verbosity_;
};

} // namespace afc
