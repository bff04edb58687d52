// The options that do not change results.
#include "api/option.hpp"

namespace afc {

std::span<const Option> general_options() {
  static constexpr std::array table{
      number("threads", AFC_SETTING(team.threads), 0, 1024),
      number("thread_grain", AFC_SETTING(team.grain), 1, 1e9),
      choice("instruction_set", AFC_SETTING(team.isa), "baseline avx2 avx512"),
      choice("output_pattern", AFC_SETTING(output_pattern), "host completed"),
      number("verbosity", AFC_SETTING(verbosity), 0, AFC_LOG_ITERATIONS),
  };
  return table;
}

} // namespace afc
