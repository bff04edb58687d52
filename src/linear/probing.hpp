// The matrix of a linear map that reaches two edges far, from its products with a few vectors.
// Columns that share no row get the same colour, and are probed together.
#pragma once

#include "linear/csr.hpp"
#include "linear/linear_map.hpp"

namespace afc {

class Probing {
public:
  explicit Probing(const Graph &graph);

  // About how many entries the matrix has, at no cost. One long row makes them many.
  static double estimate_entries(const Graph &graph);

  // The pattern, in the library's rows, with the values of the latest call. On a distributed graph
  // the rows that ghost nodes can influence are empty. Only the `wanted` slices get new values.
  const Csr &matrix_of(const LinearMap &map, const std::uint8_t *wanted = nullptr);
  [[nodiscard]] const Csr &matrix() const { return matrix_; }
  [[nodiscard]] int colours() const { return colours_; }

private:
  void colour_columns();

  const Graph &graph_;
  Csr matrix_;
  std::vector<std::int32_t> colour_;               // of each column
  std::vector<std::vector<std::int32_t>> columns_; // of each colour
  std::vector<std::uint8_t> near_ghosts_;
  int colours_ = 0;
};

} // namespace afc
