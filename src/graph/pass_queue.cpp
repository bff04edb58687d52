#include "graph/pass_queue.hpp"

#include <utility>

namespace afc {

// Blocks are large enough to hide the cost of a call, and even a small problem has several.
PassQueue::PassQueue(std::int32_t slices)
    : slices_(slices), block_slices_(std::clamp(slices / 64, std::clamp(slices / 8, 1, 32), 128)),
      blocks_((slices + block_slices_ - 1) / block_slices_),
      partial_(static_cast<std::size_t>(capacity) * blocks_) {}

void PassQueue::run_block(int pass, int block) {
  const std::int32_t first = block * block_slices_;
  partial_[static_cast<std::size_t>(pass) * blocks_ + block] = passes_[pass].call(
      passes_[pass].task.data(), {first, std::min(first + block_slices_, slices_)});
}

// The first pass needs no exchange. The next must keep off the rows that other ranks share, and
// each further one off all that the one before has left.
Range PassQueue::inner_blocks(int pass, Range private_rows, int reach) const {
  if (pass == 0)
    return {0, blocks_};
  const std::int64_t margin = std::int64_t{pass - 1} * reach;
  const std::int32_t block_rows = block_slices_ * slice_rows;
  const std::int64_t begin =
      private_rows.begin == 0 ? 0 : (private_rows.begin + block_rows - 1) / block_rows + margin;
  const std::int64_t end =
      private_rows.end == INT32_MAX ? blocks_ : private_rows.end / block_rows - margin;
  return begin < end ? Range{static_cast<int>(begin), static_cast<int>(end)} : Range{0, 0};
}

void PassQueue::run(const TeamSettings &team, const Layout &layout, const Halo &halo) {
  const int count = std::exchange(count_, 0);
  const int exchanges = std::exchange(exchange_count_, 0);
  if (count == 0)
    return;
  const std::int32_t block_rows = block_slices_ * slice_rows;
  const std::int32_t bandwidth = halo.active() ? halo.bandwidth() : layout.bandwidth;
  const Work work{layout.places(), blocks_, count, (bandwidth + block_rows - 1) / block_rows};
  if (exchanges == 0) {
    for_passes(team, work, [this](int pass, int block) { run_block(pass, block); });
  } else {
    std::array<Range, capacity> inner{};
    for (int pass = 0; pass < count; ++pass)
      inner[pass] = inner_blocks(pass, halo.private_rows(), work.reach);
    for_passes(team, work, [&](int pass, int block) {
      if (block >= inner[pass].begin && block < inner[pass].end)
        run_block(pass, block);
    });
    for (int pass = 1, next = 0; pass <= count; ++pass) {
      for (; next < exchanges && exchanges_[next].before_pass == pass; ++next)
        halo.exchange(layout, exchanges_[next].values, exchanges_[next].width);
      if (pass == count)
        break;
      const int done = inner[pass].end - inner[pass].begin;
      for_blocks(team, work.entries * (blocks_ - done) / std::max(blocks_, 1), blocks_ - done,
                 [&](int k) { run_block(pass, k < inner[pass].begin ? k : k + done); });
    }
  }
  for (int pass = 0; pass < count; ++pass)
    if (Totals *const totals = passes_[pass].totals; totals != nullptr) {
      *totals = {};
      for (int block = 0; block < blocks_; ++block)
        totals->merge(partial_[static_cast<std::size_t>(pass) * blocks_ + block]);
    }
}

} // namespace afc
