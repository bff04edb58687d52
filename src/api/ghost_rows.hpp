// Whether the ranks of a distributed problem hold the same values for the entries between them.
#pragma once

#include "operators/host_data.hpp"

namespace afc {

// Throws on all ranks if a matrix has other values in a ghost row than the row's owner has.
void require_matching_ghost_rows(const HostData &data);

} // namespace afc
