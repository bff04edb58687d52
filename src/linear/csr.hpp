// A matrix in compressed rows, for the solvers that factorise. Rows and columns are the library's.
#pragma once

#include <cstdint>
#include <vector>

namespace afc {

struct Csr {
  std::vector<std::int64_t> start;
  std::vector<std::int32_t> column; // sorted in each row
  std::vector<double> values;

  [[nodiscard]] std::int32_t rows() const { return static_cast<std::int32_t>(start.size()) - 1; }
};

} // namespace afc
