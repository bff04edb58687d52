// Keeps each row's measurements in a file of its own, so that single rows can be computed again.
#pragma once

#include "papers/table.hpp"

#include <optional>

namespace papers {

void keep_result(const std::string &folder, const std::string &row, const std::string &options,
                 const Measurements &measurements);

// Nothing if the row has not been computed with these options.
std::optional<Measurements> kept_result(const std::string &folder, const std::string &row,
                                        const std::string &options);

} // namespace papers
