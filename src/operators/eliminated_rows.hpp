// Finds the rows in which a host has already imposed Dirichlet values.
#pragma once

#include "graph/graph.hpp"

namespace afc {

// A quick test on the totals of take_matrix.
bool may_have_eliminated_rows(const Totals &peaks);

// Identity rows of a matrix that was multiplied by `scale`, and rows with a penalty.
std::vector<std::int32_t> find_eliminated_rows(const Graph &graph, const Matrix &matrix,
                                               double scale);

} // namespace afc
