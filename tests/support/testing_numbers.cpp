#include "support/testing.hpp"

namespace afc_test {

void check_between(double value, double low, double high, const char *what, Place place) {
  if (value >= low && value <= high)
    return;
  print_error("%s = %.17g is not in [%.17g, %.17g]\n", what, value, low, high);
  _fail(place.file, place.line);
}

void check_near(double value, double expected, double tolerance, const char *what, Place place) {
  if (std::abs(value - expected) <= tolerance)
    return;
  print_error("%s = %.17g is not within %g of %.17g\n", what, value, tolerance, expected);
  _fail(place.file, place.line);
}

void check_all_near(const Vector &values, const Vector &expected, double tolerance,
                    const char *what, Place place) {
  _assert_int_equal(values.size(), expected.size(), place.file, place.line);
  for (size_t i = 0; i < values.size(); ++i)
    if (!(std::abs(values[i] - expected[i]) <= tolerance)) {
      print_error("first at entry %zu; the largest difference is %g\n", i,
                  max_difference(values, expected));
      check_near(values[i], expected[i], tolerance, what, place);
    }
}

void check_all_between(const Vector &values, double low, double high, const char *what,
                       Place place) {
  check_between(minimum(values), low, high, what, place);
  check_between(maximum(values), low, high, what, place);
}

} // namespace afc_test
