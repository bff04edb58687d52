// The measurements behind tests/benchmarks/run.
#include "workload.hpp"

#include <iostream>

int main(int count, char **words) {
  using namespace afc_benchmark;
  try {
    const std::vector<std::string> arguments(words + 1, words + count);
    const std::string &part = arguments.at(0);
    if (part == "rotation")
      time_rotation(std::stoi(arguments.at(1)), std::stod(arguments.at(2)),
                    std::stod(arguments.at(3)), arguments.at(4) == "wavy", arguments.at(5));
    else if (part == "kernels")
      time_kernels();
    else if (part == "overheads")
      time_overheads();
    else if (part == "bandwidth")
      time_bandwidth();
    else if (part == "unstructured")
      time_unstructured(arguments.at(1), arguments.at(2));
    else
      throw std::invalid_argument("No such part: " + part);
  } catch (const std::exception &error) {
    std::cerr << error.what() << "\nRun this through tests/benchmarks/run.\n";
    return 1;
  }
}
