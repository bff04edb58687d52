#include "operators/eliminated_rows.hpp"

#include <cmath>

namespace afc {
namespace {

// No sink is this much stronger than all transport, and no penalty is weaker.
constexpr double penalty_ratio = 1e12;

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
    const double diagonal = std::abs(matrix[layout.diagonal(row)]);
    bool identity = diagonal == std::abs(scale) && layout.degree[row] > 0;
    layout.for_links(
        row, [&](std::int32_t slot, std::int32_t) { identity = identity && matrix[slot] == 0; });
    if (identity || diagonal > penalty_ratio * largest)
      rows.push_back(row);
  }
  return rows;
}

} // namespace afc
