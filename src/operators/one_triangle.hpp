// Recognises a symmetric matrix of which the host stores one half.
#pragma once

#include "graph/layout.hpp"

namespace afc {

// Whether there are slots with counts(slot), and all on one side of the host's diagonal.
template <class Counts> bool lies_in_one_triangle(const Layout &layout, const Counts &counts) {
  bool above = false;
  bool below = false;
  for (std::int32_t row = 0; row < layout.rows() && !(above && below); ++row)
    layout.for_links(row, [&](std::int32_t slot, std::int32_t other) {
      if (counts(slot))
        (layout.node_of_row[other] > layout.node_of_row[row] ? above : below) = true;
    });
  return above != below;
}

} // namespace afc
