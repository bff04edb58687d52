#include "graph/adjacency.hpp"

#include <algorithm>
#include <numeric>

namespace afc {
namespace {

using Link = Adjacency::Link;

// By neighbour, and among repeats the host's first entry first and `none` last.
bool precedes(Link a, Link b) {
  return std::pair(a.neighbour, static_cast<std::uint32_t>(a.entry)) <
         std::pair(b.neighbour, static_cast<std::uint32_t>(b.entry));
}

// Sorts each node's links, and moves the diagonal and the repeats out of them.
void tidy(Adjacency &graph) {
  graph.diagonal.assign(graph.nodes, none);
  Link *const links = graph.links.data();
  std::int32_t kept = 0;
  for (std::int32_t node = 0; node < graph.nodes; ++node) {
    Link *const begin = links + graph.start[node];
    Link *const end = links + graph.start[node + 1];
    if (!std::is_sorted(begin, end, [](Link a, Link b) { return a.neighbour <= b.neighbour; }))
      std::sort(begin, end, precedes);
    graph.start[node] = kept;
    std::int32_t previous = none;
    for (const Link *link = begin; link != end; ++link) {
      if (link->neighbour == previous) {
        if (link->entry != none)
          graph.repeats.push_back({link->entry, node, previous});
        continue;
      }
      previous = link->neighbour;
      if (previous == node)
        graph.diagonal[node] = link->entry;
      else
        links[kept++] = *link;
    }
  }
  graph.start[graph.nodes] = kept;
}

// Visits the nodes in order, so that each row meets its neighbours in the order that it lists
// them. Returns the ji that are missing.
std::vector<Position> find_mirrors(Adjacency &graph) {
  std::vector<Position> missing;
  std::vector<std::int32_t> next(graph.start.begin(), graph.start.end() - 1);
  graph.mirror.resize(graph.start[graph.nodes]);
  for (std::int32_t node = 0; node < graph.nodes; ++node)
    for (std::int32_t link = graph.start[node]; link < graph.start[node + 1]; ++link) {
      const std::int32_t other = graph.links[link].neighbour;
      const std::int32_t end = graph.start[other + 1];
      std::int32_t back = next[other];
      while (back < end && graph.links[back].neighbour < node)
        ++back;
      if (back < end && graph.links[back].neighbour == node)
        graph.mirror[link] = back++ - graph.start[other];
      else
        missing.push_back({none, other, node});
      next[other] = back;
    }
  return missing;
}

// Sorts positions into rows. for_each(visit) calls visit(entry, row, column) for each of them.
template <class ForEach> Adjacency distribute(std::int32_t nodes, const ForEach &for_each) {
  Adjacency graph;
  graph.nodes = nodes;
  graph.start.assign(nodes + 1, 0);
  std::int64_t count = 0;
  for_each([&](std::int32_t, std::int32_t row, std::int32_t) {
    ++graph.start[row + 1];
    ++count;
  });
  if (count > INT32_MAX)
    fail(AFC_ERROR_TOO_LARGE, "The completed pattern has ", count, " entries, which is too many.");
  std::partial_sum(graph.start.begin(), graph.start.end(), graph.start.begin());
  graph.links.resize(count);
  std::vector<std::int32_t> next(graph.start);
  for_each([&](std::int32_t entry, std::int32_t row, std::int32_t column) {
    graph.links[next[row]++] = {column, entry};
  });
  return graph;
}

template <class Index> Adjacency copy_rows(const HostIndices<Index> &indices) {
  Adjacency graph;
  graph.nodes = static_cast<std::int32_t>(indices.nodes);
  graph.start.resize(graph.nodes + 1);
  for (std::int32_t node = 0; node <= graph.nodes; ++node)
    graph.start[node] = static_cast<std::int32_t>(indices.first[node] - indices.base);
  graph.links.resize(indices.entries);
  for (std::int32_t entry = 0; entry < indices.entries; ++entry)
    graph.links[entry] = {static_cast<std::int32_t>(indices.second[entry] - indices.base), entry};
  return graph;
}

Adjacency complete(Adjacency graph) {
  tidy(graph);
  const std::vector<Position> missing = find_mirrors(graph);
  if (missing.empty())
    return graph;
  Adjacency completed = distribute(graph.nodes, [&](const auto &visit) {
    for (std::int32_t node = 0; node < graph.nodes; ++node)
      for (std::int32_t link = graph.start[node]; link < graph.start[node + 1]; ++link)
        visit(graph.links[link].entry, node, graph.links[link].neighbour);
    for (const Position &position : missing)
      visit(position.entry, position.row, position.column);
  });
  tidy(completed);
  find_mirrors(completed);
  completed.diagonal = std::move(graph.diagonal);
  completed.repeats = std::move(graph.repeats);
  return completed;
}

} // namespace

template <class Index> Adjacency make_adjacency(const HostIndices<Index> &indices) {
  if (indices.format == AFC_CSR)
    return complete(copy_rows(indices));
  return complete(distribute(static_cast<std::int32_t>(indices.nodes),
                             [&](const auto &visit) { indices.for_each(visit); }));
}

Adjacency make_adjacency(std::int32_t nodes, const std::vector<Position> &positions) {
  return complete(distribute(nodes, [&](const auto &visit) {
    for (const Position &position : positions)
      visit(position.entry, position.row, position.column);
  }));
}

template Adjacency make_adjacency(const HostIndices<std::int32_t> &);
template Adjacency make_adjacency(const HostIndices<std::int64_t> &);

} // namespace afc
