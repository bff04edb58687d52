// The options that choose and shape a scheme.
#include "api/option.hpp"

namespace afc {

std::span<const Option> scheme_options() {
  static constexpr std::array table{
      choice("scheme", AFC_SETTING(scheme), scheme_names),
      choice("limiter", AFC_SETTING(limiter.limiter), "auto minmod van_leer mc koren superbee"),
      choice("led_bounds", AFC_SETTING(limiter.led_bounds), "low_order diffusion extrema"),
      choice("fct", AFC_SETTING(limiter.fct),
             "nonlinear galerkin_predictor consistent_rate low_order_rate "
             "semi_implicit iterative slack_bounds taylor_galerkin"),
      choice("indicators", AFC_SETTING(indicators), "residuals fluxes"),
      number("fct_cycles", AFC_SETTING(fct_cycles), 1, 1e9),
      choice("prelimiting", AFC_SETTING(limiter.prelimiting), "auto none sign minmod"),
      choice("host_bounds", AFC_SETTING(limiter.host_bounds), "replace tighten"),
      number("rate_iterations", AFC_SETTING(rate_iterations), 1, 1000),
      choice("background_dissipation", AFC_SETTING(limiter.background_dissipation), "off on"),
      choice("lp_algorithm", AFC_SETTING(limiter.lp_algorithm), "symmetric upwind"),
      choice("burman_constant", AFC_SETTING(limiter.burman_constant), "practical proven"),
      number("burman_epsilon", AFC_SETTING(limiter.burman_epsilon), 0, 1e100),
      choice("hubbard_limiter", AFC_SETTING(limiter.hubbard_limiter), "gaskell_lau van_leer"),
      choice("hubbard_mass", AFC_SETTING(limiter.hubbard_mass), "lumped limited"),
      choice("upwinding", AFC_SETTING(upwinding.rule), "minimal skew"),
      number("entropy_fix", AFC_SETTING(upwinding.entropy_fix), 0, 10),
  };
  return table;
}

} // namespace afc
