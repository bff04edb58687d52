// Passes that wait for the next one whose totals are needed. They then run together, each a few
// blocks behind the last, so that a matrix comes from memory once for all of them.
#pragma once

#include "graph/slices.hpp"

#include <array>
#include <cstddef>
#include <new>
#include <type_traits>
#include <vector>

namespace afc {

class PassQueue {
public:
  explicit PassQueue(std::int32_t slices);

  [[nodiscard]] int blocks() const { return blocks_; }
  [[nodiscard]] bool full() const { return count_ == capacity; }

  // Copies task, a function from a Range of slices to Totals. `totals` may be null.
  template <class Task> void add(const Task &task, Totals *totals) {
    static_assert(sizeof(Task) <= sizeof(Pass::task) && std::is_trivially_destructible_v<Task>);
    Pass &pass = passes_[count_++];
    new (pass.task.data()) Task(task);
    pass.call = [](const void *stored, Range range) -> Totals {
      return (*std::launder(static_cast<const Task *>(stored)))(range);
    };
    pass.totals = totals;
  }

  // No row has a neighbour more than `bandwidth` rows away.
  void run(const TeamSettings &team, std::int64_t entries, std::int32_t bandwidth);
  void discard() noexcept { count_ = 0; }

private:
  static constexpr int capacity = 12;

  struct Pass {
    alignas(std::max_align_t) std::array<std::byte, 1024> task;
    Totals (*call)(const void *task, Range range);
    Totals *totals;
  };

  std::int32_t slices_, block_slices_;
  int blocks_;
  int count_ = 0;
  std::array<Pass, capacity> passes_{};
  std::vector<Totals> partial_; // of each pass and block
};

} // namespace afc
