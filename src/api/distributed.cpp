// One rank's part of a problem, and the checks that the parts fit together.
#include "api/boundary.hpp"

#include <memory>

using namespace afc;

namespace {

// Numbers travel as doubles.
constexpr std::int64_t max_global_number = (std::int64_t{1} << 53) - 1;

std::vector<std::int64_t> take_numbers(const std::int64_t *given, std::int64_t count, int base) {
  if (count > 0)
    require_pointer("global_numbers", given);
  std::vector<std::int64_t> numbers(count);
  for (std::int64_t node = 0; node < count; ++node) {
    if (given[node] < base || given[node] > max_global_number)
      fail(AFC_ERROR_ARGUMENT, "global_numbers(", node + base, ") is ", given[node],
           ", but must lie between index_base = ", base, " and 2^53.");
    numbers[node] = given[node] - base;
  }
  std::vector<std::int64_t> sorted = numbers;
  std::sort(sorted.begin(), sorted.end());
  if (const auto twice = std::adjacent_find(sorted.begin(), sorted.end()); twice != sorted.end())
    fail(AFC_ERROR_ARGUMENT, "global_numbers lists node ", *twice + base,
         " twice. It must hold 64-bit integers, one for each owned node and each ghost.");
  return numbers;
}

// Each entry between two ranks stands once in an owned row and once in a ghost row, so a checksum
// that adds the one and subtracts the other is zero.
void require_matching_rows(const Graph &graph) {
  const Layout &layout = graph.layout();
  std::uint32_t checksum = 0;
  for (std::int32_t row = 0; row < layout.rows(); ++row)
    layout.for_links(row, [&](std::int32_t slot, std::int32_t other) {
      const bool owned = row < graph.owned();
      if (layout.entry[slot] == none || owned == (other < graph.owned()))
        return;
      const auto code = static_cast<std::uint32_t>(
          mixed(mixed(0, graph.host_number(row)), graph.host_number(other)));
      checksum += owned ? code : -code;
    });
  double sum = checksum;
  graph.halo().reduce(AFC_SUM, 1, &sum);
  if (std::fmod(sum, 0x1p32) != 0)
    fail(AFC_ERROR_PATTERN,
         "The ranks' patterns do not fit together. Where a row has an entry in another rank's "
         "column, that rank must list the row as a ghost, with the same entry and global numbers.");
}

void require_working_exchange(const Graph &graph) {
  Vector numbers(graph);
  for (std::int32_t row = 0; row < graph.owned(); ++row)
    numbers[row] = static_cast<double>(graph.host_number(row));
  const double *const received = numbers.with_ghosts();
  graph.halo().together([&] {
    for (std::int32_t row = graph.owned(); row < graph.layout().rows(); ++row)
      if (graph.layout().degree[row] > 0 &&
          received[row] != static_cast<double>(graph.host_number(row)))
        fail(AFC_ERROR_CALLBACK, "In a trial with the global numbers, the exchange callback gave ",
             received[row], " to the ghost of node ", graph.host_number(row),
             ". It must fill the ghosts in the order of global_numbers.");
  });
}

} // namespace

int afc_create_distributed(int32_t owned, int32_t ghosts, int32_t nnz, const int32_t *row_ptr,
                           const int32_t *col_idx, int index_base, const int64_t *global_numbers,
                           afc_exchange_callback exchange, afc_reduce_callback reduce,
                           void *context, afc_problem **problem) {
  const char *const call = __func__;
  return guarded(call, [&] {
    if (problem != nullptr)
      *problem = nullptr;
    if (reduce == nullptr)
      fail(AFC_ERROR_ARGUMENT, "reduce is NULL.");
    std::unique_ptr<afc_problem> created;
    const Ranks ranks(reduce, context);
    ranks.as_one_call(call, [&] {
      require_pointer("problem", problem);
      if (exchange == nullptr)
        fail(AFC_ERROR_ARGUMENT, "exchange is NULL.");
      if (owned == -1)
        fail(AFC_ERROR_ARGUMENT, "owned is -1, by which a rank says that it has no valid part.");
      if (owned < 0 || ghosts < 0)
        fail(AFC_ERROR_ARGUMENT, "owned is ", owned, " and ghosts is ", ghosts,
             ", but neither can be negative.");
      const HostIndices<std::int32_t> indices{
          AFC_CSR, std::int64_t{owned} + ghosts, nnz, row_ptr, col_idx, index_base};
      indices.check();
      Halo halo(exchange, reduce, context, take_numbers(global_numbers, indices.nodes, index_base));
      created = std::make_unique<afc_problem>(make_adjacency(indices), owned, nnz, index_base,
                                              std::move(halo));
      ranks.require_same("index_base", index_base);
      ranks.confirm();
    });
    const Graph &graph = created->graph;
    graph.halo().as_one_call(call, [&] {
      if (!graph.halo().any(owned > 0))
        fail(AFC_ERROR_ARGUMENT, "No rank owns a node, but a problem needs at least one.");
      require_matching_rows(graph);
      require_working_exchange(graph);
    });
    *problem = created.release();
  });
}

int afc_refuse(afc_problem *problem, int error, const char *message) {
  const auto work = [&](Model &) {
    if (error >= AFC_OK || error < AFC_ERROR_INTERNAL)
      fail(AFC_ERROR_ARGUMENT, "error is ", error, ", not one of the AFC_ERROR_* constants.");
    fail(error, message != nullptr && *message != 0 ? message : "The host has refused the call.");
  };
  return guarded(__func__, problem, work, InUpdate::allowed);
}
