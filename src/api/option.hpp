// One option: its name, the values that it takes, and the setting that it reaches.
#pragma once

#include "solve/settings.hpp"

#include <span>

namespace afc {

struct Option {
  const char *name;
  const char *choices; // in the order of their enum; null for a number
  double least, most;
  bool whole;
  double (*get)(Settings &settings);
  void (*set)(Settings &settings, double value);
};

// `Reach` is the type of a function such as AFC_SETTING(time.cfl).
#define AFC_SETTING(member)                                                                        \
  [](Settings & settings) -> auto & { return settings.member; }

template <class Reach>
constexpr Option make_option(const char *name, Reach /*reach*/, const char *choices, double least,
                             double most) {
  using Value = std::remove_reference_t<std::invoke_result_t<Reach, Settings &>>;
  using Number = std::conditional_t<std::is_floating_point_v<Value>, double, int>;
  return {name,
          choices,
          least,
          most,
          !std::is_floating_point_v<Value>,
          [](Settings &settings) -> double { return static_cast<Number>(Reach{}(settings)); },
          [](Settings &settings, double value) {
            Reach{}(settings) = static_cast<Value>(static_cast<Number>(value));
          }};
}

template <class Reach> constexpr Option choice(const char *name, Reach reach, const char *choices) {
  return make_option(name, reach, choices, 0, 0);
}

template <class Reach>
constexpr Option number(const char *name, Reach reach, double least, double most) {
  return make_option(name, reach, nullptr, least, most);
}

std::span<const Option> scheme_options();
std::span<const Option> solver_options();
std::span<const Option> general_options();

// All options with their values, in a form that afc_set_options takes.
std::string describe_options(Settings settings);

} // namespace afc
