// The nodes with given values. Rows that only fill a slice count as fixed at zero.
#pragma once

#include "graph/graph.hpp"

namespace afc {

class Dirichlet {
public:
  explicit Dirichlet(const Graph &graph);

  template <class Index> void set(std::int64_t count, const Index *nodes, const double *values);
  // Throws where set would.
  template <class Index>
  void check(std::int64_t count, const Index *nodes, const double *values) const;

  // 1 in free rows and 0 in fixed ones.
  [[nodiscard]] const Vector &free() const { return free_; }
  // The same with its ghosts, which are exchanged once for each set of nodes.
  [[nodiscard]] const double *free_with_ghosts() const;
  // The values in fixed rows, and 0 in free ones.
  [[nodiscard]] const Vector &values() const { return values_; }
  void swap_values(Vector &other) { std::swap(values_, other); }
  // The fixed rows, as the host listed them.
  [[nodiscard]] const std::vector<std::int32_t> &rows() const { return rows_; }
  // Changes with the set of nodes, and not with their values.
  [[nodiscard]] std::uint64_t version() const { return version_; }

  // Copies the fixed rows of `values` into u.
  void impose(const Vector &values, Vector &u) const {
    for (const std::int32_t row : rows_)
      u[row] = values[row];
  }

private:
  Vector free_, values_;
  std::vector<std::int32_t> rows_;
  std::uint64_t version_ = 0;
  mutable std::uint64_t ghosts_version_ = UINT64_MAX;
};

} // namespace afc
