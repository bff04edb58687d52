#include "support/testing.hpp"

namespace afc_test {

void check_status(int status, int expected, const char *call, Place place) {
  if (status == expected)
    return;
  print_error("%s gave status %d, not %d: %s\n", call, status, expected,
              status == AFC_OK ? "success" : afc_last_error());
  _fail(place.file, place.line);
}

void check_message(const char *text, Place place) {
  if (std::strstr(afc_last_error(), text) != nullptr)
    return;
  print_error("\"%s\" is not in the message \"%s\"\n", text, afc_last_error());
  _fail(place.file, place.line);
}

} // namespace afc_test
