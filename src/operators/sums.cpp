#include "operators/sums.hpp"

#include <cmath>

namespace afc {
namespace {

// The entries of L, also those of ghost rows that stand in owned columns.
class Entries {
public:
  Entries(const HostData &data, LowOrder &low_order)
      : layout_(data.graph().layout()), k_(low_order.transport()),
        d_(low_order.artificial_diffusion()), s_(data.matrix(AFC_DIFFUSION)) {}

  [[nodiscard]] double ij(std::int32_t slot) const { return entry(slot, slot); }
  [[nodiscard]] double ji(std::int32_t slot) const { return entry(layout_.transposed[slot], slot); }

private:
  [[nodiscard]] double entry(std::int32_t place, std::int32_t own_place) const {
    return k_[place] + d_[own_place] + (s_.empty() ? 0 : s_[place]);
  }

  const Layout &layout_;
  const Matrix &k_, &d_, &s_;
};

// Spreads from the rows with `leaks` to each free row that couples(slot) to one of them, and
// returns the first row that this never reaches. Such rows form a closed, singular block.
template <class Leaks, class Couples>
std::int32_t first_unreached(const HostData &data, Leaks leaks, Couples couples) {
  const Graph &graph = data.graph();
  const Layout &layout = graph.layout();
  std::vector<std::uint8_t> reached(graph.owned(), 1);
  std::vector<std::int32_t> queue;
  for (std::int32_t row = 0; row < graph.owned(); ++row)
    if (leaks(row))
      queue.push_back(row);
    else
      reached[row] = data.dirichlet.free()[row] == 0 ? 1 : 0;
  for (std::size_t head = 0; head < queue.size(); ++head)
    layout.for_links(queue[head], [&](std::int32_t slot, std::int32_t other) {
      if (reached[other] == 0 && couples(slot)) {
        reached[other] = 1;
        queue.push_back(other);
      }
    });
  for (const std::int32_t row : layout.row_of_node)
    if (reached[row] == 0)
      return row;
  return none;
}

bool is_empty(const PackedMatrix &matrix, std::int32_t row) {
  return matrix.diagonal()[row] == 0 && matrix.magnitude()[row] == 0;
}

} // namespace

LowOrderSums sum_low_order(const HostData &data, LowOrder &low_order) {
  const Graph &graph = data.graph();
  const Entries l(data, low_order);
  const Vector &diagonal = low_order.matrix().diagonal();
  const double *const free = data.dirichlet.free().with_ghosts();
  LowOrderSums sums{Vector(graph), Vector(graph)};
  graph.for_rows([&](std::int32_t row) {
    double across = diagonal[row];
    double down = diagonal[row];
    double size = std::abs(diagonal[row]);
    graph.layout().for_links(row, [&](std::int32_t slot, std::int32_t other) {
      across += l.ij(slot);
      down += free[other] * l.ji(slot);
      size += std::abs(l.ij(slot)) + std::abs(l.ji(slot));
    });
    const auto beyond_rounding = [&](double sum) {
      return free[row] != 0 && std::abs(sum) > sum_rounding * size ? sum : 0;
    };
    sums.rows[row] = beyond_rounding(across);
    sums.columns[row] = beyond_rounding(down);
  });
  return sums;
}

std::int32_t find_singular_row(const HostData &data, LowOrder &low_order) {
  const Graph &graph = data.graph();
  const Vector &free = data.dirichlet.free();
  const PackedMatrix &matrix = low_order.matrix();
  for (std::int32_t row = 0; row < graph.owned(); ++row)
    if (free[row] != 0 && is_empty(matrix, row))
      return row;
  if (graph.halo().active())
    return none;
  const Entries l(data, low_order);
  const LowOrderSums sums = sum_low_order(data, low_order);
  // A constant is a solution where no boundary value or sink is upstream.
  const std::int32_t undetermined = first_unreached(
      data, [&](std::int32_t row) { return free[row] == 0 || sums.rows[row] != 0; },
      [&](std::int32_t slot) { return l.ji(slot) != 0; });
  if (undetermined != none)
    return undetermined;
  // Mass piles up where no outlet or sink is downstream.
  return first_unreached(
      data, [&](std::int32_t row) { return sums.columns[row] != 0; },
      [&](std::int32_t slot) { return l.ij(slot) != 0; });
}

void require_steady_solution(const HostData &data, LowOrder &low_order) {
  const std::int32_t row = find_singular_row(data, low_order);
  data.graph().halo().together([&] {
    if (row == none)
      return;
    const std::int64_t number = data.graph().host_number(row);
    if (is_empty(low_order.matrix(), row))
      fail(
          AFC_ERROR_SINGULAR, "The steady problem is singular: row ", number,
          " of the low-order operator is empty. Make that node a Dirichlet node or, where the flow "
          "stagnates or starts, add diffusion or set entropy_fix.");
    fail(AFC_ERROR_SINGULAR, "The steady problem is singular around row ", number,
         ": no Dirichlet node and no sink fixes the solution there. Pass the inflow nodes to "
         "afc_set_dirichlet, and check the sign of K (scale = -1 for A = -K).");
  });
}

} // namespace afc
