// Seeded random numbers that are the same with every compiler and standard library.
#pragma once

#include "support/types.hpp"

#include <utility>

namespace afc_test {

class Random {
public:
  explicit Random(uint64_t seed) : state_(seed) {}

  // SplitMix64
  uint64_t bits() {
    uint64_t z = state_ += 0x9e3779b97f4a7c15U;
    z = (z ^ (z >> 30U)) * 0xbf58476d1ce4e5b9U;
    z = (z ^ (z >> 27U)) * 0x94d049bb133111ebU;
    return z ^ (z >> 31U);
  }

  double uniform(double low = 0, double high = 1) {
    return low + (high - low) * (static_cast<double>(bits() >> 11U) * 0x1p-53);
  }

  int32_t below(int32_t limit) {
    return static_cast<int32_t>(bits() % static_cast<uint64_t>(limit));
  }

  Vector vector(int32_t size, double low = 0, double high = 1) {
    Vector values(size);
    for (double &value : values)
      value = uniform(low, high);
    return values;
  }

  Indices permutation(int32_t size) {
    Indices order(size);
    for (int32_t i = 0; i < size; ++i) {
      order[i] = i;
      std::swap(order[i], order[below(i + 1)]);
    }
    return order;
  }

private:
  uint64_t state_;
};

} // namespace afc_test
