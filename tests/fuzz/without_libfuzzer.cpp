// Stands in for libFuzzer with any compiler: runs a target on the files named, or on seeded bytes.
#include "fuzz/bytes.hpp"

#include "support/random.hpp"

int main(int argc, char **argv) {
  std::vector<uint8_t> input;
  for (int k = 1; k < argc; ++k) {
    std::FILE *const file = std::fopen(argv[k], "rb");
    REQUIRE(file != nullptr);
    input.resize(1 << 20);
    input.resize(std::fread(input.data(), 1, input.size(), file));
    std::fclose(file);
    LLVMFuzzerTestOneInput(input.data(), input.size());
  }
  for (uint64_t seed = 0; argc == 1 && seed < 2000; ++seed) {
    afc_test::Random random(seed);
    input.resize(random.below(seed % 2 == 0 ? 8 : 1000));
    for (uint8_t &byte : input)
      byte = random.below(seed % 4 == 1 ? 248 : 256); // the highest bytes bring faults
    LLVMFuzzerTestOneInput(input.data(), input.size());
  }
  return 0;
}
