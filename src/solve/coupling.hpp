// The callbacks by which a problem's data follows the time or the solution.
#pragma once

#include "operators/host_data.hpp"
#include "solve/monitor.hpp"

#include <functional>

namespace afc {

class Coupling {
public:
  // update(elapsed, u in the host's order) returns the host's code.
  std::function<int(double elapsed, const double *u)> update;
  Callback<afc_flux_callback> flux;
  int flux_dim = 0;

  [[nodiscard]] bool has_flux() const { return flux.function != nullptr; }
  [[nodiscard]] bool active() const { return update || has_flux(); }

  void call_update(double elapsed, const Vector &u);
  // Sets K to that of the host's flux at u.
  void linearise_flux(HostData &data, const Vector &u, double viscosity);

private:
  const double *in_host_order(const Vector &u);

  std::vector<double> u_, flux_, derivative_;
};

// Tells this rank's data apart: all that the update callback may set.
std::uint64_t fingerprint(const HostData &data);

} // namespace afc
