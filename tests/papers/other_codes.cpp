// Figures from the regression tests of MOOSE and ParMooN.
#include "papers/measure.hpp"
#include "support/steady_cases.hpp"
#include "support/transient_cases.hpp"

namespace papers {
namespace {

Measurements measure_moose(const std::string &options) {
  Case c = moose_pulse();
  c.exact = {0,
             1.778186828119e-5,
             3.1937203862014e-4,
             2.9484435484511e-3,
             0.018631298130881,
             0.090670964106664,
             0.34821400054699,
             0.68047842389854,
             0.73047071631901,
             0.65584690549477,
             0.40653042252513};
  return measure_transient(c, options, 0.06);
}

Row parmoon_row(const std::string &scheme, const std::string &details, const char *largest_error) {
  return {scheme,
          "scheme=" + scheme + details,
          [](const std::string &options) { return measure_steady(parmoon_layer(), options); },
          {equal("Emax", largest_error, 1e-8)},
          Cost::quick};
}

} // namespace

void add_other_codes(Tables &tables) {
  tables.push_back({"moose",
                    "A pulse on ten cells after 100 backward Euler steps. Emax is the largest "
                    "difference from MOOSE's nodal values, and must be below 1e-9.",
                    {{"tvd-superbee",
                      "scheme=tvd limiter=superbee time=backward_euler cfl=ignore tolerance=1e-13",
                      measure_moose,
                      {at_most("Emax", 1e-9)},
                      Cost::quick}}});
  tables.push_back({"parmoon",
                    "A boundary layer on a Shishkin mesh, `led` with `led_bounds=diffusion`. The "
                    "largest nodal errors must agree to 1e-8.",
                    {parmoon_row("led", " led_bounds=diffusion", "0.0217716286"),
                     parmoon_row("bjk", "", "0.0411629420"), parmoon_row("mcl", "", "0.0136003137"),
                     parmoon_row("muas", "", "0.0411399041")}});
}

} // namespace papers
