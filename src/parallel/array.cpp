#include "parallel/array.hpp"

#include <cstdint>
#include <new>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace afc {
namespace {

constexpr std::align_val_t cache_line{64};

// Page faults are half the cost of the set-up. Large arrays get huge pages, which also spare most
// TLB misses. Small ones will live in the cache wherever they are, so their pages come in one go.
void advise_kernel([[maybe_unused]] void *memory, [[maybe_unused]] std::size_t bytes) {
  [[maybe_unused]] constexpr std::size_t page = 4096;
  [[maybe_unused]] constexpr std::size_t huge_page = std::size_t{2} << 20U;
#ifdef MADV_POPULATE_WRITE
  if (bytes >= 16 * page && bytes < 2 * huge_page &&
      std::align(page, page, memory, bytes) != nullptr)
    madvise(memory, bytes - bytes % page, MADV_POPULATE_WRITE);
#endif
#ifdef MADV_HUGEPAGE
  if (bytes >= 2 * huge_page && std::align(huge_page, huge_page, memory, bytes) != nullptr)
    madvise(memory, bytes - bytes % huge_page, MADV_HUGEPAGE);
#endif
}

} // namespace

void *allocate_aligned(std::size_t bytes) {
  void *memory = ::operator new(bytes, cache_line);
  advise_kernel(memory, bytes);
  return memory;
}

void free_aligned(void *memory) noexcept { ::operator delete(memory, cache_line); }

} // namespace afc
