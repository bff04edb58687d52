#include "operators/dirichlet.hpp"

#include "graph/transfer.hpp"
#include "graph/vector_algebra.hpp"

#include <algorithm>
#include <cmath>

namespace afc {
namespace {

template <class Index> auto rows_of(const Graph &graph, const Index *nodes) {
  return [&graph, nodes](std::int64_t k) {
    return graph.layout().row_of_node[nodes[k] - graph.base()];
  };
}

template <class RowOf>
void require_one_value_each(const Graph &graph, std::int64_t count, RowOf row_of,
                            const double *values) {
  Vector last(graph);
  double size = 0;
  for (std::int64_t k = 0; k < count; ++k) {
    last[row_of(k)] = values[k];
    size = std::max(size, std::abs(values[k]));
  }
  for (std::int64_t k = 0; k < count; ++k)
    if (std::abs(last[row_of(k)] - values[k]) > 1e-12 * size)
      fail(AFC_ERROR_ARGUMENT, "nodes lists node ", graph.host_number(row_of(k)),
           " twice, with the values ", values[k], " and ", last[row_of(k)],
           ". Decide which of two boundaries a corner belongs to.");
}

} // namespace

Dirichlet::Dirichlet(const Graph &graph) : free_(graph), values_(graph) {
  std::fill_n(free_.data(), graph.layout().rows(), 0.0);
  std::fill_n(free_.data(), graph.owned(), 1.0);
  fill(values_, 0);
}

const double *Dirichlet::free_with_ghosts() const {
  if (ghosts_version_ != version_) {
    static_cast<void>(free_.with_ghosts());
    free_.graph().halo().confirm();
    ghosts_version_ = version_;
  }
  return free_.data();
}

template <class Index>
void Dirichlet::check(std::int64_t count, const Index *nodes, const double *values) const {
  const Graph &graph = free_.graph();
  graph.halo().together([&] {
    if (count < 0 || count > max_entries)
      fail(AFC_ERROR_ARGUMENT, "count is ", count, ", which is no number of Dirichlet nodes.");
    if (nodes == nullptr && count > 0)
      fail(AFC_ERROR_ARGUMENT, "nodes is NULL, but count is ", count, ".");
    check_node_numbers("nodes", nodes, count, graph.owned(), graph.base());
    require_finite(graph, "values", values, count);
    require_one_value_each(graph, count, rows_of(graph, nodes), values);
  });
}

template <class Index>
void Dirichlet::set(std::int64_t count, const Index *nodes, const double *values) {
  const Graph &graph = free_.graph();
  const auto row_of = rows_of(graph, nodes);
  graph.halo().together([&] {
    check(count, nodes, values);
    rows_.reserve(count);
  });

  double changed = count != std::ssize(rows_) ? 1 : 0;
  for (std::int64_t k = 0; k < count && changed == 0; ++k)
    changed = rows_[k] != row_of(k) ? 1 : 0;
  graph.halo().reduce(AFC_MAX, 1, &changed);
  version_ += static_cast<std::uint64_t>(changed);

  for (const std::int32_t row : rows_) {
    free_[row] = 1;
    values_[row] = 0;
  }
  rows_.resize(count);
  for (std::int64_t k = 0; k < count; ++k) {
    rows_[k] = row_of(k);
    free_[rows_[k]] = 0;
    values_[rows_[k]] = values[k];
  }
}

template void Dirichlet::check(std::int64_t, const std::int32_t *, const double *) const;
template void Dirichlet::check(std::int64_t, const std::int64_t *, const double *) const;
template void Dirichlet::set(std::int64_t, const std::int32_t *, const double *);
template void Dirichlet::set(std::int64_t, const std::int64_t *, const double *);

} // namespace afc
