// GP figures 4 to 8, and TVD 13.2.
#include "papers/measure.hpp"
#include "support/norms.hpp"
#include "support/steady_cases.hpp"
#include "support/transient_cases.hpp"

namespace papers {
namespace {

// These schemes are bounded only as far as each step has converged.
const std::string stepping = " cfl=ignore tolerance=1e-8";
constexpr double dt = 1e-3;

Row rotation_row(const std::string &name, const std::string &scheme, const char *e1,
                 const char *e2) {
  const auto run = [](const std::string &options) {
    return measure_transient(solid_body_rotation(unit_mesh(Cells::quadrilaterals, 128)), options,
                             dt);
  };
  return {
      name, scheme + stepping, run, {error("E1", e1), error("E2", e2), at_most(overshoot, 1e-6)}};
}

Row space_time_row(const std::string &name, const std::string &scheme, const char *e1,
                   const char *e2) {
  const auto run = [](const std::string &options) {
    return measure_steady(space_time_wave(unit_mesh(Cells::quadrilaterals, 128)), options);
  };
  return {
      name, scheme, run, {error("E1", e1), error("E2", e2), at_most(overshoot, 1e-9)}, Cost::quick};
}

Measurements measure_peak(const std::string &options) {
  const Case c = gaussian_hill(128);
  Measurements result = measure_transient(c, options, dt);
  result["peak"] = result["max"];
  result["loss"] = maximum(c.exact) - result["max"];
  return result;
}

} // namespace

void add_tvd_and_gp(Tables &tables) {
  tables.push_back(
      {"gp-figures-4-6",
       "Solid body rotation, Q1, h = 1/128, Crank-Nicolson, dt = 0.001.",
       {rotation_row("gp", "scheme=gp", "0.0111", "0.0567"),
        rotation_row("tvd-superbee", "scheme=tvd limiter=superbee", "0.0139", "0.0610"),
        rotation_row("tvd-mc", "scheme=tvd limiter=mc", "0.0255", "0.0889")}});
  tables.push_back(
      {"gp-figures-7-8",
       "A square wave in space and time, Q1, h = 1/128.",
       {space_time_row("led", "scheme=led", "0.0179", "0.0698"),
        space_time_row("tvd-minmod", "scheme=tvd limiter=minmod", "0.0340", "0.0971")}});
  tables.push_back({"tvd-13.2",
                    "The Gaussian hill, Q1, 128 cells a side, Crank-Nicolson, dt = 0.001. The loss "
                    "is the exact peak less the computed one.",
                    {{"tvd-mc",
                      "scheme=tvd limiter=mc" + stepping,
                      measure_peak,
                      {equal("peak", "9.9283", 0.01), error("loss", "0.2077")}}}});
}

} // namespace papers
