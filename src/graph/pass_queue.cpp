#include "graph/pass_queue.hpp"

#include <utility>

namespace afc {

// Blocks are large enough to hide the cost of a call, and even a small problem has several.
PassQueue::PassQueue(std::int32_t slices)
    : slices_(slices), block_slices_(std::clamp(slices / 64, std::clamp(slices / 8, 1, 32), 128)),
      blocks_((slices + block_slices_ - 1) / block_slices_),
      partial_(static_cast<std::size_t>(capacity) * blocks_) {}

void PassQueue::run(const TeamSettings &team, std::int64_t entries, std::int32_t bandwidth) {
  const int count = std::exchange(count_, 0);
  if (count == 0)
    return;
  const std::int32_t block_rows = block_slices_ * slice_rows;
  const auto partial = [this](int pass, int block) -> Totals & {
    return partial_[static_cast<std::size_t>(pass) * blocks_ + block];
  };
  for_passes(team, {entries, blocks_, count, (bandwidth + block_rows - 1) / block_rows},
             [&](int pass, int block) {
               const std::int32_t first = block * block_slices_;
               partial(pass, block) = passes_[pass].call(
                   passes_[pass].task.data(), {first, std::min(first + block_slices_, slices_)});
             });
  for (int pass = 0; pass < count; ++pass)
    if (Totals *const totals = passes_[pass].totals; totals != nullptr) {
      *totals = {};
      for (int block = 0; block < blocks_; ++block)
        totals->merge(partial(pass, block));
    }
}

} // namespace afc
