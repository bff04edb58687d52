// A row under elimination: it takes entries in any order, and gives them back from left to right.
#pragma once

#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

namespace afc {

// A bit for each column, and above those a bit for each word, and so once more. Unlike a heap,
// that needs no comparisons, whose outcome a processor cannot predict.
class SparseRow {
public:
  struct Entry {
    std::int32_t column;
    double value;
  };

  explicit SparseRow(std::int32_t size)
      : values_(size), columns_(size / 64 + 1), words_(size / (64 * 64) + 1),
        groups_(size / (64 * 64 * 64) + 1) {}

  void add(std::int32_t column, double value) {
    const auto at = static_cast<std::uint32_t>(column);
    values_[at] += value;
    columns_[at / 64] |= bit(at);
    words_[at / (64 * 64)] |= bit(at / 64);
    groups_[at / (64 * 64 * 64)] |= bit(at / (64 * 64));
  }

  // Calls visit(entry) from left to right, and empties the row. That may add entries further right.
  template <class Visit> void drain(const Visit &visit) {
    for (std::uint32_t top = 0; top < groups_.size(); ++top)
      for_bits(groups_[top], top, [&](std::uint32_t group) {
        for_bits(words_[group], group, [&](std::uint32_t word) {
          for_bits(columns_[word], word, [&](std::uint32_t column) {
            visit(Entry{static_cast<std::int32_t>(column), std::exchange(values_[column], 0)});
          });
        });
      });
  }

private:
  static std::uint64_t bit(std::uint32_t index) { return std::uint64_t{1} << (index % 64); }

  template <class Visit>
  static void for_bits(std::uint64_t &bits, std::uint32_t index, const Visit &visit) {
    for (; bits != 0; bits &= bits - 1)
      visit(64 * index + std::countr_zero(bits));
  }

  std::vector<double> values_;
  std::vector<std::uint64_t> columns_, words_, groups_;
};

} // namespace afc
