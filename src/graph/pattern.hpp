// Patterns in the host's numbering, zero-based, with the owned rows and sorted columns.
#pragma once

#include "graph/graph.hpp"

namespace afc {

struct Pattern {
  std::vector<std::int64_t> start;
  std::vector<std::int32_t> column;
};

// Each node with those up to `reach` edges away, where reach is 1 or 2.
Pattern pattern_within(const Graph &graph, int reach);

} // namespace afc
