#include "papers/verdict.hpp"

#include <fnmatch.h>

namespace papers {

bool matches(const std::string &pattern, const std::string &name) {
  return fnmatch(pattern.c_str(), name.c_str(), 0) == 0;
}

Verdict judge(const std::string &row, const Figure &figure, double value,
              const std::vector<KnownMiss> &misses) {
  if (value >= figure.low && value <= figure.high)
    return {Verdict::met};
  const double ratio = figure.published.empty() ? value : value / std::stod(figure.published);
  for (size_t m = 0; m < misses.size(); ++m)
    for (const Allowance &allowed : misses[m].allowances)
      if (matches(allowed.rows, row) && matches(allowed.figures, figure.name) &&
          ratio >= allowed.low && ratio <= allowed.high)
        return {Verdict::explained, m + 1};
  return {Verdict::missed};
}

} // namespace papers
