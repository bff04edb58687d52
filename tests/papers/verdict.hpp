// Whether a measurement meets its figure, or misses it for a known cause.
#pragma once

#include "papers/table.hpp"

namespace papers {

// Covers the figures and rows whose names match these shell patterns, and only while our value
// over the published one (or our value, where none is published) stays in [low, high].
struct Allowance {
  const char *rows;
  const char *figures;
  double low, high;
};

struct KnownMiss {
  std::vector<Allowance> allowances;
  const char *cause;
};

const std::vector<KnownMiss> &known_misses();

struct Verdict {
  enum { met, explained, missed } kind;
  size_t note = 0; // of an explained miss: its place in the list, from 1
};

bool matches(const std::string &pattern, const std::string &name);

Verdict judge(const std::string &row, const Figure &figure, double value,
              const std::vector<KnownMiss> &misses);

} // namespace papers
