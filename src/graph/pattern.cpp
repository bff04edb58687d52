#include "graph/pattern.hpp"

#include <algorithm>

namespace afc {

Pattern pattern_within(const Graph &graph, int reach) {
  const Layout &layout = graph.layout();
  // Two edges join all neighbours of a node, so a long row shows at once that they are too many.
  for (std::int32_t row = 0; reach == 2 && row < graph.owned(); ++row)
    if (const std::int64_t length = layout.degree[row] + 1; length * length >= INT32_MAX)
      fail(AFC_ERROR_TOO_LARGE, "Row ", graph.host_number(row), " has ", length,
           " entries, which gives the Jacobian more than 2^31. Use afc_apply_jacobian.");
  Pattern pattern;
  pattern.start.push_back(0);
  std::vector<std::int32_t> last_in(layout.row_of_node.size(), none);
  for (std::int32_t i = 0; i < graph.owned(); ++i) {
    const auto add = [&](std::int32_t /*place*/, std::int32_t j) {
      if (std::exchange(last_in[j], i) != i)
        pattern.column.push_back(j);
    };
    layout.for_sorted_places(i, [&](std::int32_t place, std::int32_t j) {
      if (reach == 1)
        add(place, j);
      else
        layout.for_sorted_places(j, add);
    });
    std::sort(pattern.column.begin() + pattern.start.back(), pattern.column.end());
    pattern.start.push_back(std::ssize(pattern.column));
    if (pattern.start.back() >= INT32_MAX)
      fail(AFC_ERROR_TOO_LARGE, "The pattern has more than 2^31 entries.");
  }
  return pattern;
}

} // namespace afc
