// Values that belong to one end of an edge, from the rank that owns that end to the rank that owns
// the other. They travel as nodal values, two of a row's edges at a time.
#pragma once

#include "graph/graph.hpp"

namespace afc {

class EdgeExchange {
public:
  // For a serial graph, or until a plan is assigned: nothing travels.
  EdgeExchange() = default;
  explicit EdgeExchange(const Graph &graph);

  // Fills the slots of the ghost rows with their owners' values.
  void refresh(const Graph &graph, double *by_slot);

private:
  struct Parcel {
    std::int32_t slot, place; // in the matrix, and in the nodal pairs
  };
  struct Round {
    std::vector<Parcel> sent, received;
  };

  void list_sent(const Graph &graph);
  void list_received(const Graph &graph, Round &round);

  std::vector<Round> rounds_;
  std::vector<double> pairs_;
};

} // namespace afc
