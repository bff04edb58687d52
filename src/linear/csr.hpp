// A matrix in compressed rows, for the solvers that factorise. Rows and columns are the library's.
#pragma once

#include <cstdint>
#include <vector>

namespace afc {

struct Csr {
  std::vector<std::int64_t> start;
  std::vector<std::int32_t> column; // sorted in each row, except for incomplete factorisation
  std::vector<double> values;

  [[nodiscard]] std::int32_t rows() const { return static_cast<std::int32_t>(start.size()) - 1; }

  // For a matrix that is filled again and again. Its arrays may then be longer than start.back().
  void make_room(std::int64_t entries) {
    if (std::ssize(values) < entries) {
      column.resize(entries + entries / 4);
      values.resize(entries + entries / 4);
    }
  }
};

} // namespace afc
