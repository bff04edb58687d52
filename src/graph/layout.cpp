#include "graph/layout.hpp"

#include <algorithm>

namespace afc {

Layout::Layout(Adjacency graph, std::vector<std::int32_t> row_order)
    : node_of_row(std::move(row_order)), row_of_node(graph.nodes), degree(rows(), 0),
      start(rows() / slice_rows + 1, 0), repeats(std::move(graph.repeats)),
      links(graph.start.back()) {
  for (std::int32_t row = 0; row < rows(); ++row)
    if (const std::int32_t node = node_of_row[row]; node != none) {
      row_of_node[node] = row;
      degree[row] = graph.degree(node);
    }
  const std::int32_t slices = rows() / slice_rows;
  for (std::int32_t slice = 0; slice < slices; ++slice) {
    const auto first = degree.begin() + std::ptrdiff_t{slice} * slice_rows;
    const std::int64_t groups =
        std::int64_t{start[slice]} + *std::max_element(first, first + slice_rows);
    if (groups * slice_rows + rows() > INT32_MAX)
      fail(AFC_ERROR_TOO_LARGE, "The rows are too many or too uneven in length for 32-bit places.");
    start[slice + 1] = static_cast<std::int32_t>(groups);
  }

  column.resize(slots());
  transposed.resize(slots());
  entry.resize(places());
  for (std::int32_t row = 0; row < rows(); ++row) {
    const std::int32_t node = node_of_row[row];
    const std::int32_t end = start[row / slice_rows + 1] * slice_rows;
    std::int32_t at = slot(row, 0);
    for (std::int32_t k = 0; k < degree[row]; ++k, at += slice_rows) {
      const std::int32_t link = graph.start[node] + k;
      column[at] = row_of_node[graph.links[link].neighbour];
      bandwidth = std::max(bandwidth, column[at] - row);
      transposed[at] = slot(column[at], graph.mirror[link]);
      entry[at] = graph.links[link].entry;
    }
    for (; at < end; at += slice_rows) {
      column[at] = row;
      transposed[at] = at;
      entry[at] = none;
    }
    entry[diagonal(row)] = node == none ? none : graph.diagonal[node];
  }

  run.resize(start.back());
  for (std::int32_t group = 0; group < start.back(); ++group) {
    const std::int32_t *const columns = &column[std::ptrdiff_t{group} * slice_rows];
    std::int32_t off_the_run = 0;
    for (std::int32_t lane = 0; lane < slice_rows; ++lane)
      off_the_run |= columns[lane] - columns[0] - lane;
    run[group] = off_the_run == 0 ? columns[0] : none;
  }
}

std::int32_t Layout::find(std::int32_t i, std::int32_t j) const {
  const std::int32_t row = row_of_node[i];
  if (i == j)
    return diagonal(row);
  for (std::int32_t low = 0, high = degree[row]; low < high;) {
    const std::int32_t middle = low + (high - low) / 2;
    const std::int32_t node = node_of_row[column[slot(row, middle)]];
    if (node == j)
      return slot(row, middle);
    if (node < j)
      low = middle + 1;
    else
      high = middle;
  }
  return none;
}

Layout Layout::widened(std::vector<Position> positions) const {
  const auto nodes = static_cast<std::int32_t>(row_of_node.size());
  positions.insert(positions.end(), repeats.begin(), repeats.end());
  for (std::int32_t i = 0; i < nodes; ++i)
    for_sorted_places(i, [&](std::int32_t place, std::int32_t j) {
      positions.push_back({entry[place], i, j});
    });
  return {make_adjacency(nodes, positions), node_of_row};
}

} // namespace afc
