#include "graph/ordering.hpp"

#include "graph/slices.hpp"

#include <algorithm>
#include <array>
#include <numeric>

namespace afc {
namespace {

// On a grid the next node's neighbours are the next nodes after this one's. Kernels then load
// them at once, which no renumbering would beat.
bool numbered_like_a_grid(const Adjacency &graph, std::int32_t owned) {
  constexpr std::int32_t stride = 7; // a sample is enough
  std::int64_t tried = 0;
  std::int64_t shifted = 0;
  for (std::int32_t node = 0; node + 1 < owned; node += stride, ++tried) {
    const auto *const own = graph.links.data() + graph.start[node];
    const auto *const next = own + graph.degree(node);
    shifted += static_cast<int>(std::equal(
        own, next, next, next + graph.degree(node + 1),
        [](Adjacency::Link a, Adjacency::Link b) { return a.neighbour + 1 == b.neighbour; }));
  }
  return 4 * shifted >= 3 * tried;
}

// Level by level, so that a row's neighbours are in the cache when it comes.
std::vector<std::int32_t> breadth_first(const Adjacency &graph, std::int32_t owned) {
  std::vector<std::int32_t> order(owned + 1);
  std::vector<std::uint8_t> waiting(graph.nodes, 0);
  std::fill_n(waiting.begin(), owned, 1);
  std::int32_t count = 0;
  const auto reach = [&](std::int32_t node) {
    order[count] = node;
    count += std::exchange(waiting[node], 0);
  };
  for (std::int32_t head = 0, seed = 0; head < owned; ++head) {
    while (head == count)
      reach(seed++);
    for (std::int32_t link = graph.start[order[head]]; link < graph.start[order[head] + 1]; ++link)
      reach(graph.links[link].neighbour);
  }
  order.pop_back();
  return order;
}

// Rows of equal length share a slice, which then needs no padding.
void sort_windows_by_degree(const Adjacency &graph, std::vector<std::int32_t> &order) {
  constexpr std::size_t window = 256;
  constexpr std::int32_t degrees = 64; // longer rows count as equally long
  std::array<std::int32_t, window> nodes{};
  for (std::size_t begin = 0; begin < order.size(); begin += window) {
    const std::size_t size = std::min(window, order.size() - begin);
    const auto bin = [&](std::size_t k) { return std::min(graph.degree(nodes[k]), degrees - 1); };
    std::copy_n(&order[begin], size, nodes.begin());
    std::array<std::size_t, degrees + 1> next{};
    for (std::size_t k = 0; k < size; ++k)
      ++next[bin(k) + 1];
    std::partial_sum(next.begin(), next.end(), next.begin());
    for (std::size_t k = 0; k < size; ++k)
      order[begin + next[bin(k)]++] = nodes[k];
  }
}

void fill_slice(std::vector<std::int32_t> &order) {
  while (order.size() % slice_rows != 0)
    order.push_back(none);
}

} // namespace

std::vector<std::int32_t> order_rows(const Adjacency &graph, std::int32_t owned) {
  std::vector<std::int32_t> order;
  if (numbered_like_a_grid(graph, owned)) {
    order.reserve(graph.nodes + 2 * slice_rows);
    order.resize(owned);
    std::iota(order.begin(), order.end(), 0);
  } else {
    order = breadth_first(graph, owned);
    sort_windows_by_degree(graph, order);
  }
  fill_slice(order);
  for (std::int32_t ghost = owned; ghost < graph.nodes; ++ghost)
    order.push_back(ghost);
  fill_slice(order);
  return order;
}

} // namespace afc
