#include "graph/edge_exchange.hpp"

namespace afc {

EdgeExchange::EdgeExchange(const Graph &graph) {
  const Halo &halo = graph.halo();
  if (!halo.active())
    return;
  halo.together([&] { list_sent(graph); });
  auto rounds = static_cast<double>(rounds_.size());
  halo.reduce(AFC_MAX, 1, &rounds);
  halo.together([&] {
    rounds_.resize(static_cast<std::size_t>(rounds));
    pairs_.resize(2 * std::ptrdiff_t{graph.layout().rows()});
  });
  // A trial run, in which each parcel holds the number of the node that it is meant for.
  for (Round &round : rounds_) {
    std::fill(pairs_.begin(), pairs_.end(), -infinity);
    for (const Parcel parcel : round.sent)
      pairs_[parcel.place] =
          static_cast<double>(graph.host_number(graph.layout().column[parcel.slot]));
    halo.exchange(graph.layout(), pairs_.data(), 2);
    halo.together([&] { list_received(graph, round); });
  }
}

void EdgeExchange::list_sent(const Graph &graph) {
  for (std::int32_t row = 0; row < graph.owned(); ++row) {
    std::int32_t count = 0;
    graph.layout().for_links(row, [&](std::int32_t slot, std::int32_t other) {
      if (other < graph.owned())
        return;
      if (count / 2 == std::ssize(rounds_))
        rounds_.emplace_back();
      rounds_[count / 2].sent.push_back({slot, 2 * row + count % 2});
      ++count;
    });
  }
}

void EdgeExchange::list_received(const Graph &graph, Round &round) {
  const Layout &layout = graph.layout();
  for (std::int32_t ghost = graph.owned(); ghost < layout.rows(); ++ghost)
    layout.for_links(ghost, [&](std::int32_t slot, std::int32_t other) {
      for (const std::int32_t place : {2 * ghost, 2 * ghost + 1})
        if (pairs_[place] == static_cast<double>(graph.host_number(other)))
          round.received.push_back({slot, place});
    });
}

void EdgeExchange::refresh(const Graph &graph, double *by_slot) {
  for (const Round &round : rounds_) {
    for (const Parcel parcel : round.sent)
      pairs_[parcel.place] = by_slot[parcel.slot];
    graph.halo().exchange(graph.layout(), pairs_.data(), 2);
    for (const Parcel parcel : round.received)
      by_slot[parcel.slot] = pairs_[parcel.place];
  }
}

} // namespace afc
