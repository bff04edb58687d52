// Problems far larger than the caches, beside STREAM's triad.
#include "baseline.hpp"
#include "timing.hpp"
#include "workload.hpp"

#include <cmath>

namespace afc_benchmark {
namespace {

// The bytes that a step of linearised FCT must move if no pass finds anything in the cache. As in
// STREAM, a write counts once. Column indices count nothing, because a grid needs next to none.
double bytes_of_step(const Case &c, const Problem &problem) {
  const Vector low_order = problem.matrix(AFC_LOW_ORDER);
  const double nodes = c.pattern.n();
  const double off_diagonal = c.pattern.nnz() - nodes;
  const double in_low_order = static_cast<double>(
      std::count_if(low_order.begin(), low_order.end(), [](double entry) { return entry > 0; }));
  const double copies = 4 * nodes;                            // u in and out
  const double explicit_part = in_low_order + 5 * nodes;      // u, m, l_ii; rhs, guess
  const double sweep = in_low_order + 4 * nodes;              // x, rhs, 1 / a_ii; next x
  const double rate = in_low_order + 4 * nodes;               // u, l_ii, 1 / m; rate
  const double zalesak = 2 * (2 * off_diagonal) + 11 * nodes; // twice m, d, u, rate, 1 / m, R+-; u
  return 8 * (copies + explicit_part + problem.real("linear_iterations") * sweep + rate + zalesak);
}

void time_on(const std::string &name, const Case &c) {
  constexpr std::size_t stream_size = 40'000'000;
  Vector a(stream_size);
  const Vector b(stream_size, 1);
  const Vector other(stream_size, 2);
  Workload work(c, linearised_fct);
  const auto step_on = [&](const char *threads) {
    work.problem.set_options(threads);
    work.step();
    return seconds_of([&] { work.step(); });
  };
  std::array<double, 2> step{1e9, 1e9};
  std::array<double, 2> stream{1e9, 1e9};
  for (int round = 0; round < 5; ++round)
    for (const int k : {0, 1}) {
      step.at(k) = std::min(step.at(k), step_on(k == 0 ? "threads=1" : "threads=2"));
      stream.at(k) = std::min(stream.at(k), seconds_of([&] {
                                triad(a.data(), b.data(), other.data(), stream_size, k + 1);
                              }));
    }
  const double bytes = bytes_of_step(c, work.problem);
  note(name + ", bytes that must move per node and step", bytes / c.pattern.n());
  for (const int k : {0, 1}) {
    const std::string threads = k == 0 ? ", one thread" : ", two threads";
    const double triad_rate = 24.0 * stream_size / stream.at(k);
    note((name + ", STREAM triad in GB/s").append(threads), triad_rate / 1e9);
    at_least((name + ", share of the triad's bandwidth").append(threads),
             bytes / step.at(k) / triad_rate, 0.7);
  }
  // Where the memory gains less than 1.6 from a second thread, that is the limit.
  at_least(name + ", two threads over one", step[0] / step[1],
           std::min(1.6, std::floor(10 * stream[0] / stream[1]) / 10));
}

} // namespace

void time_bandwidth() {
  time_on("2D, 4 million nodes",
          wavy_rotation(afc_test::unit_mesh(afc_test::Cells::quadrilaterals, 2000)));
  time_on("3D, 2 million nodes",
          wavy_rotation(afc_test::unit_mesh(afc_test::Cells::tetrahedra, 125)));
}

} // namespace afc_benchmark
