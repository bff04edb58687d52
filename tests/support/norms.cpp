#include "support/norms.hpp"

#include "support/sparse.hpp"

#include <cmath>

namespace afc_test {
namespace {

Vector distances(const Vector &u, const Vector &v) {
  Vector result = added(u, -1, v);
  for (double &value : result)
    value = std::abs(value);
  return result;
}

} // namespace

double maximum(const Vector &u) {
  double largest = -HUGE_VAL;
  for (const double value : u)
    if (std::isnan(value) || value > largest)
      largest = value;
  return largest;
}

double minimum(const Vector &u) { return -maximum(scaled(-1, u)); }

double max_difference(const Vector &u, const Vector &v) { return maximum(distances(u, v)); }

double total_mass(const Vector &lumped_mass, const Vector &u) {
  double sum = 0;
  for (size_t i = 0; i < u.size(); ++i)
    sum += lumped_mass.at(i) * u[i];
  return sum;
}

double error_l1(const Vector &lumped_mass, const Vector &u, const Vector &exact) {
  return total_mass(lumped_mass, distances(u, exact));
}

double error_l2(const Vector &lumped_mass, const Vector &u, const Vector &exact) {
  Vector squares = distances(u, exact);
  for (double &value : squares)
    value *= value;
  return std::sqrt(total_mass(lumped_mass, squares));
}

} // namespace afc_test
