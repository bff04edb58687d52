#include "graph/graph.hpp"

#include "graph/ordering.hpp"

#include <algorithm>

namespace afc {
namespace {

Layout make_layout(Adjacency adjacency, std::int32_t owned) {
  std::vector<std::int32_t> order = order_rows(adjacency, owned);
  return {std::move(adjacency), std::move(order)};
}

} // namespace

Graph::Graph(Adjacency adjacency, std::int32_t owned, std::int32_t entries, int base, Halo halo)
    : owned_(owned), entries_(entries), base_(base),
      layout_(make_layout(std::move(adjacency), owned)), halo_(std::move(halo)),
      in_host_order_(
          std::is_sorted(layout_.node_of_row.begin(), layout_.node_of_row.begin() + owned)),
      queue_(owned_slices()) {
  team.threads = 1; // until the problem stands, since the host has had no say yet
  halo_.attach(layout_, owned_);
}

void Graph::adopt(Layout wider) {
  halo_.attach(wider, owned_);
  layout_ = std::move(wider);
}

void Graph::exchange(double *values, int width) const {
  if (!halo_.active() || queue_.empty())
    return halo_.exchange(layout_, values, width);
  queue_.add_exchange(values, width);
  if (queue_.full())
    finish_queue();
}

Vector::Vector(const Graph &graph) : graph_(&graph) {
  if (graph.halo().may_lack_a_vector())
    graph.halo().together([&] { const Vector spare(graph); });
  if (!graph.spare_vectors_.empty()) {
    graph.halo().count_spare_vectors(-1);
    values_ = std::move(graph.spare_vectors_.back());
    graph.spare_vectors_.pop_back();
    return;
  }
  graph.spare_vectors_.reserve(graph.vectors_made_ + 1); // so that giving it back cannot fail
  values_.resize(graph.layout().rows());
  ++graph.vectors_made_;
  graph.over_slices(
      [this](Range range) {
        std::fill(data() + std::ptrdiff_t{range.begin} * slice_rows,
                  data() + std::ptrdiff_t{range.end} * slice_rows, 0.0);
        return Totals{};
      },
      Graph::Extent::with_ghosts);
}

Vector::~Vector() {
  if (empty())
    return;
  graph_->spare_vectors_.push_back(std::move(values_));
  graph_->halo().count_spare_vectors(1);
}

const double *Vector::with_ghosts() const {
  if (!empty() && !ghosts_kept_)
    graph_->exchange(values_.data(), 1);
  return data();
}

} // namespace afc
