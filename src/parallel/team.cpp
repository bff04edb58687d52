#include "parallel/team.hpp"

#include "parallel/float_mode.hpp"

#ifdef _OPENMP
#include <omp.h>
#endif

namespace afc {

int team_size([[maybe_unused]] const TeamSettings &team, [[maybe_unused]] std::int64_t entries,
              [[maybe_unused]] int blocks) {
#ifdef _OPENMP
  const std::int64_t useful = std::min<std::int64_t>(entries / team.grain, blocks);
  if (useful > 1)
    return static_cast<int>(
        std::min<std::int64_t>(useful, team.threads > 0 ? team.threads : omp_get_max_threads()));
#endif
  return 1;
}

void run_blocks(const TeamSettings &team, std::int64_t entries, int blocks,
                void (*task)(const void *context, int block), const void *context) {
#ifdef _OPENMP
  if (const int threads = team_size(team, entries, blocks); threads > 1) {
    const HostFloatMode inherited_by_new_threads;
#pragma omp parallel num_threads(threads) default(none) shared(blocks, task, context)
    {
      const LibraryFloatMode mode;
#pragma omp for schedule(static) nowait
      for (int block = 0; block < blocks; ++block)
        task(context, block);
    }
    return;
  }
#else
  static_cast<void>(team_size(team, entries, blocks));
#endif
  for (int block = 0; block < blocks; ++block)
    task(context, block);
}

} // namespace afc
