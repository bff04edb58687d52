// Names as people type them. Nothing here depends on the locale.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace afc {

// Without the blanks and quotes around it.
std::string_view without_wrapping(std::string_view name);

// The same in lower case, and with '_' for '-'.
std::string normalised(std::string_view name);

// The words of a list with single blanks.
std::vector<std::string_view> split_words(std::string_view list);

// The place of `name` among the words. Otherwise throws AFC_ERROR_OPTION, and says that it is no
// such `kind` and which word is nearest.
int find_word(std::string_view name, const std::vector<std::string_view> &words,
              std::string_view kind);

} // namespace afc
