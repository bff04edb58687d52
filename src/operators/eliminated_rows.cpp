#include "operators/eliminated_rows.hpp"

#include <cmath>

namespace afc {
namespace {

// No sink is this much stronger than all transport, and no penalty is weaker.
constexpr double penalty_ratio = 1e12;

// The inflow row of an upwind matrix is no identity row: its column passes on all that it loses.
bool is_identity_row(const Layout &layout, const Matrix &matrix, std::int32_t row, double scale) {
  double column_sum = matrix[layout.diagonal(row)];
  if (std::abs(column_sum) != std::abs(scale) || layout.degree[row] == 0)
    return false;
  bool alone = true;
  layout.for_links(row, [&](std::int32_t slot, std::int32_t) {
    alone = alone && matrix[slot] == 0;
    column_sum += matrix[layout.transposed[slot]];
  });
  return alone && std::abs(column_sum) > 16 * epsilon * std::abs(scale);
}

} // namespace

bool may_have_eliminated_rows(const Totals &peaks) {
  return peaks.high > 0 && (peaks.sum > 0 || -peaks.low > penalty_ratio * peaks.high);
}

std::vector<std::int32_t> find_eliminated_rows(const Graph &graph, const Matrix &matrix,
                                               double scale) {
  const Layout &layout = graph.layout();
  double largest = 0;
  for (std::int32_t slot = 0; slot < layout.slots(); ++slot)
    largest = std::max(largest, std::abs(matrix[slot]));
  std::vector<std::int32_t> rows;
  for (std::int32_t node = 0; largest > 0 && node < graph.owned(); ++node) {
    const std::int32_t row = layout.row_of_node[node];
    if (is_identity_row(layout, matrix, row, scale) ||
        std::abs(matrix[layout.diagonal(row)]) > penalty_ratio * largest)
      rows.push_back(row);
  }
  // A penalty on every node is a reaction term beside next to no diffusion.
  if (std::ssize(rows) == graph.owned() && !graph.halo().active())
    rows.clear();
  return rows;
}

} // namespace afc
