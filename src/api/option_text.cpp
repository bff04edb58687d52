// Options as text: "SCHEME = FCT, Theta=5.d-1".
#include "api/boundary.hpp"
#include "api/option.hpp"
#include "api/words.hpp"

#include <algorithm>
#include <cmath>

namespace afc {
namespace {

std::vector<Option> all_options() {
  std::vector<Option> options;
  for (const std::span<const Option> table :
       {scheme_options(), solver_options(), general_options()})
    options.insert(options.end(), table.begin(), table.end());
  return options;
}

class Scanner {
public:
  explicit Scanner(std::string_view text) : rest_(text) {}

  bool at_end() {
    skip(" \t\r\n,;");
    return rest_.empty();
  }
  std::string_view word() {
    skip(" \t");
    const std::string_view result = rest_.substr(0, rest_.find_first_of(" \t\r\n,;="));
    rest_.remove_prefix(result.size());
    return result;
  }
  bool takes_equals_sign() {
    skip(" \t");
    const bool found = rest_.starts_with('=');
    rest_.remove_prefix(found ? 1 : 0);
    return found;
  }

private:
  void skip(std::string_view letters) {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(letters), rest_.size()));
  }
  std::string_view rest_;
};

double parse_number(const Option &option, std::string_view word) {
  std::string digits(without_wrapping(word));
  digits.erase(0, digits.starts_with('+') ? 1 : 0);
  std::replace_if(
      digits.begin(), digits.end(), [](char letter) { return letter == 'd' || letter == 'D'; },
      'e');
  double value = 0;
  const char *const end = digits.data() + digits.size();
  const auto [stop, fault] = std::from_chars(digits.data(), end, value);
  if (fault != std::errc() || stop != end || !(value >= option.least && value <= option.most) ||
      (option.whole && value != std::floor(value)))
    fail(AFC_ERROR_OPTION, option.name, " is \"", word.substr(0, 60), "\", but must be a ",
         option.whole ? "whole " : "", "number from ", option.least, " to ", option.most, ".");
  return value;
}

Settings parse_options(Settings settings, std::string_view text_of_options) {
  const std::vector<Option> options = all_options();
  std::vector<std::string_view> names;
  names.reserve(options.size());
  for (const Option &option : options)
    names.emplace_back(option.name);

  bool names_time = false;
  bool names_theta = false;
  for (Scanner scanner(text_of_options); !scanner.at_end();) {
    const std::string_view name = scanner.word();
    if (!name.empty() && name[0] >= '0' && name[0] <= '9')
      fail(AFC_ERROR_OPTION, "\"", name.substr(0, 60),
           "\" follows no option. Numbers take a decimal point, as in theta=0.5.");
    const Option &option = options[find_word(name, names, "option")];
    const std::string_view value = scanner.takes_equals_sign() ? scanner.word() : "";
    if (value.empty())
      fail(AFC_ERROR_OPTION, option.name, " has no value: write ", option.name, "=VALUE.");
    option.set(settings, option.choices == nullptr ? parse_number(option, value)
                                                   : find_word(value, split_words(option.choices),
                                                               text("value of ", option.name)));
    names_time = names_time || option.name == std::string_view("time");
    names_theta = names_theta || option.name == std::string_view("theta");
  }
  if (names_theta && !names_time)
    settings.time.method = TimeMethod::theta;
  if (!available(settings.team.isa))
    fail(AFC_ERROR_UNSUPPORTED, "This processor or this build lacks that instruction_set.");
  return settings;
}

} // namespace

std::string describe_options(Settings settings) {
  std::string description;
  for (const Option &option : all_options()) {
    const double value = option.get(settings);
    std::array<char, 32> digits{};
    std::to_chars(digits.data(), digits.data() + digits.size() - 1, value);
    description += text(description.empty() ? "" : " ", option.name, "=",
                        option.choices == nullptr
                            ? digits.data()
                            : split_words(option.choices).at(static_cast<std::size_t>(value)));
  }
  return description;
}

} // namespace afc

int afc_set_options(afc_problem *problem, const char *text) {
  return afc::guarded(__func__, problem, [&](afc::Model &model) {
    afc::require_pointer("text", text);
    afc::Settings settings = afc::parse_options(model.settings, text);
    const afc::Halo &halo = model.graph.halo();
    const char *const shared = "their options, of which only threads, thread_grain, "
                               "instruction_set and verbosity may differ";
    for (const auto table : {afc::scheme_options(), afc::solver_options()})
      for (const afc::Option &option : table)
        halo.require_same(shared, option.get(settings));
    halo.require_same(shared, static_cast<int>(settings.output_pattern));
    afc::conclude(model);
    model.settings = settings;
    model.graph.team = settings.team;
    ++model.settings_version;
  });
}
