#pragma once

#include <cstdint>

namespace afc {

// A number in [0, 1) for each row, without any smooth trend.
inline double scatter(std::int32_t row) {
  return 0x1p-32 * (static_cast<std::uint32_t>(row) * 2654435761U);
}

} // namespace afc
