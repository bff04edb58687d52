// A cmocka group whose tests are made at run time, such as one for each scheme.
#pragma once

#include <functional>
#include <string>
#include <vector>

namespace afc_test {

class Suite {
public:
  // An exception fails the test.
  void add(std::string name, std::function<void()> body);

  // Runs the tests whose names hold the program's first argument. Returns the exit status.
  int run(int argc, char **argv);

  struct Test {
    std::string name;
    std::function<void()> body;
  };

private:
  std::vector<Test> tests_;
};

// Names the case that a test has come to. It is printed if the test fails.
void note(std::string context);

} // namespace afc_test
