// The order of the library's rows.
#pragma once

#include "graph/adjacency.hpp"

namespace afc {

// The node of each row: the `owned` ones first, then the ghosts, each part filled up to whole
// slices with `none`.
std::vector<std::int32_t> order_rows(const Adjacency &graph, std::int32_t owned);

} // namespace afc
