// The order in which a flow passes the rows. In it the upwind matrix of pure convection is
// triangular, unless the flow recirculates.
#pragma once

#include "linear/csr.hpp"

namespace afc {

// The rows, upstream first. Columns beyond the rows are ignored.
std::vector<std::int32_t> downwind_order(const Csr &matrix);

} // namespace afc
