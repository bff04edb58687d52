#pragma once

#include "api/boundary.hpp"

#include <memory>

namespace afc {

template <class Index>
std::unique_ptr<afc_problem> make_problem(const HostIndices<Index> &indices) {
  indices.check();
  if (indices.nodes == 0)
    fail(AFC_ERROR_ARGUMENT, "n is 0, but a problem needs at least one node.");
  auto problem = std::make_unique<afc_problem>(
      make_adjacency(indices), static_cast<std::int32_t>(indices.nodes),
      static_cast<std::int32_t>(indices.entries), indices.base, Halo());
  problem->host_has_columns = indices.format == AFC_CSC;
  return problem;
}

} // namespace afc
