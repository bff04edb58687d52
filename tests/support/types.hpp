// The vocabulary of the test support library.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <vector>

namespace afc_test {

using Vector = std::vector<double>;
using Indices = std::vector<int32_t>;
using Point = std::array<double, 3>; // unused directions are 0
using Tensor = std::array<Point, 3>;

using ScalarField = std::function<double(const Point &)>;
using VectorField = std::function<Point(const Point &)>;
using TensorField = std::function<Tensor(const Point &)>;
using Region = std::function<bool(const Point &)>;

inline constexpr double pi = 3.14159265358979323846;

inline double dot(const Point &a, const Point &b) {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

inline Point difference(const Point &a, const Point &b) {
  return {a[0] - b[0], a[1] - b[1], a[2] - b[2]};
}

inline Point cross(const Point &a, const Point &b) {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

// The field that has one value everywhere.
template <class Value> auto constant(Value value) {
  return [value](const Point &) { return value; };
}

inline TensorField isotropic(double coefficient) {
  return constant(Tensor{{{coefficient, 0, 0}, {0, coefficient, 0}, {0, 0, coefficient}}});
}

} // namespace afc_test
