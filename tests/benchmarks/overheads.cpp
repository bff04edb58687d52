// What a host pays besides the step itself: set-up, new matrices, memory and threads.
#include "baseline.hpp"
#include "timing.hpp"
#include "workload.hpp"

#include <atomic>
#include <cstdlib>
#include <malloc.h>
#include <new>

namespace {

std::atomic<long> allocations = 0;

void *counted(void *memory) {
  if (memory == nullptr)
    throw std::bad_alloc();
  ++allocations;
  return memory;
}

} // namespace

// NOLINTBEGIN(cppcoreguidelines-no-malloc): these replace the allocation functions
void *operator new(std::size_t bytes) { return counted(std::malloc(bytes + 1)); }
void *operator new(std::size_t bytes, std::align_val_t alignment) {
  return counted(memalign(static_cast<std::size_t>(alignment), bytes + 1));
}
void operator delete(void *memory) noexcept { std::free(memory); }
void operator delete(void *memory, std::size_t /*bytes*/) noexcept { std::free(memory); }
void operator delete(void *memory, std::align_val_t /*alignment*/) noexcept { std::free(memory); }
// NOLINTEND(cppcoreguidelines-no-malloc)

namespace afc_benchmark {
namespace {

using afc_test::checked;

Case grid(int cells) {
  return wavy_rotation(afc_test::unit_mesh(afc_test::Cells::quadrilaterals, cells));
}

double bytes_in_use() {
  const struct mallinfo2 heap = mallinfo2();
  return static_cast<double>(heap.uordblks + heap.hblkhd);
}

void time_on(int cells) {
  const Case c = grid(cells);
  const std::string options = linearised_fct + "threads=1";
  const double before = bytes_in_use();
  Workload work(c, options);
  work.step();
  const double bytes = bytes_in_use() - before - 2.0 * sizeof(double) * c.pattern.n();

  const auto step_with_new_matrix = [&](Workload &host) {
    checked(afc_set_matrix(host.problem, AFC_TRANSPORT, 1, c.transport.data()));
    host.step();
  };
  Workload by_default(c, "threads=1");
  step_with_new_matrix(work);
  const long allocated = allocations;
  step_with_new_matrix(work);
  work.step();
  const auto in_steps = static_cast<double>(allocations - allocated);

  // Up to the end of the first step, which builds all that the others reuse.
  const auto start_afresh = [&] {
    const Problem problem(c, options);
    checked(afc_step(problem, work.dt, work.u.data()));
  };
  const std::vector<double> seconds = race({
      [&] { csr_product(c.pattern, c.transport.data(), work.u.data(), work.f.data()); },
      [&] { work.step(); },
      [&] { step_with_new_matrix(work); },
      start_afresh,
      [&] { by_default.step(); },
      [&] { step_with_new_matrix(by_default); },
  });
  const std::string mesh = ", " + std::to_string(cells) + "²";
  note("Step on one thread, ns per node" + mesh, 1e9 * seconds[1] / c.pattern.n());
  at_most("New K, added share of a step" + mesh, seconds[2] / seconds[1] - 1, 0.5);
  at_most("The same with default options" + mesh, seconds[5] / seconds[4] - 1, 0.5);
  at_most("Set-up in CSR products" + mesh, (seconds[3] - seconds[1]) / seconds[0], 50);
  at_most("Bytes held per entry" + mesh, bytes / c.pattern.nnz(), 80);
  at_most("Allocations in repeated steps" + mesh, in_steps, 0);
}

} // namespace

void time_overheads() {
  time_on(128);
  time_on(512);
  const Case small = grid(31);
  Workload alone(small, linearised_fct + "threads=1");
  Workload threaded(small, linearised_fct + "threads=2");
  const std::vector<double> seconds = race({[&] { alone.step(); }, [&] { threaded.step(); }});
  at_most("1,024 nodes, time with threads over time without (2% for noise)",
          seconds[1] / seconds[0], 1.02);
}

} // namespace afc_benchmark
