#include "graph/host_indices.hpp"

#include <algorithm>

namespace afc {
namespace {

// 64-bit numbers read as 32-bit ones show a zero in every other place.
template <class Index> bool looks_wider(const Index *numbers, std::int64_t count) {
  if (sizeof(Index) != sizeof(std::int32_t) || count < 2)
    return false;
  for (std::int64_t k = 1; k < count; k += 2)
    if (numbers[k] != 0)
      return false;
  return std::any_of(numbers, numbers + count, [](Index number) { return number != 0; });
}

// Two 32-bit numbers read as one 64-bit number make it huge.
template <class Index> bool looks_narrower(Index number) {
  return std::int64_t{number} >= (std::int64_t{1} << 32);
}

const char *const wider_hint = " The array looks like 64-bit integers: use the _i64 call.";
const char *const narrower_hint =
    " The array looks like 32-bit integers: use the call without _i64.";

std::string base_hint(int likely_base) {
  return text(" The indices look ", likely_base == 1 ? "one" : "zero",
              "-based, which is index_base = ", likely_base, ".");
}

template <class Index>
void check_starts(const char *name, const Index *starts, std::int64_t nodes, std::int64_t entries,
                  int base) {
  const auto refuse = [&](std::int64_t at, const std::string &fault, const std::string &hint) {
    fail(AFC_ERROR_PATTERN, name, "(", at + base, ") is ", starts[at], fault,
         looks_narrower(starts[at])       ? narrower_hint
         : looks_wider(starts, nodes + 1) ? wider_hint
                                          : hint.c_str());
  };
  if (starts[0] != base)
    refuse(0, text(", but must equal index_base = ", base, "."),
           starts[0] == 1 - base ? base_hint(1 - base) : "");
  for (std::int64_t line = 1; line <= nodes; ++line) {
    if (starts[line] < starts[line - 1])
      refuse(line, text(", less than the ", starts[line - 1], " before it."),
             " It must list where each line starts, not how long it is.");
    if (starts[line] - base > entries)
      refuse(line, text(", past the nnz = ", entries, " entries."),
             " nnz must equal its last value less index_base.");
  }
  if (starts[nodes] - base != entries)
    refuse(nodes,
           text(", which means ", starts[nodes] - base, " entries, but nnz is ", entries, "."),
           " It needs n + 1 values, of which the last is nnz + index_base.");
}

} // namespace

template <class Index>
void check_node_numbers(const char *name, const Index *numbers, std::int64_t count,
                        std::int64_t nodes, int base) {
  const std::int64_t last = nodes - 1 + base;
  // Element by element, so that 32-bit arrays passed as 64-bit ones are not read past their end.
  const Index *const bad = std::find_if(
      numbers, numbers + count, [&](Index number) { return number < base || number > last; });
  if (bad == numbers + count) {
    // With index_base = 0 the upper halves pass for node 0, but no mesh lists it so often.
    if (count >= 16 && looks_wider(numbers, count))
      fail(AFC_ERROR_PATTERN, name, " has node 0 in every other place.", wider_hint);
    return;
  }
  std::string hint;
  if (looks_narrower(*bad))
    hint = narrower_hint;
  else if (base == 1 && *bad == 0)
    hint = looks_wider(numbers, count) ? wider_hint : base_hint(0);
  else if (base == 0 && *bad == nodes)
    hint = base_hint(1);
  fail(AFC_ERROR_PATTERN, name, "(", bad - numbers + base, ") is ", *bad, ", outside the nodes ",
       base, " to ", last, ".", hint);
}

template <class Index> void HostIndices<Index>::check() const {
  if (format != AFC_CSR && format != AFC_CSC && format != AFC_TRIPLETS)
    fail(AFC_ERROR_ARGUMENT, "format is ", format, ", not AFC_CSR, AFC_CSC or AFC_TRIPLETS.",
         format > AFC_ONE_TRIANGLE ? " Only afc_set_matrix_format takes AFC_ONE_TRIANGLE." : "");
  if (base != 0 && base != 1)
    fail(AFC_ERROR_ARGUMENT, "index_base is ", base, ": pass 0 for C indices or 1 for Fortran's.");
  if (nodes < 0 || entries < 0)
    fail(AFC_ERROR_ARGUMENT, "n is ", nodes, " and nnz is ", entries,
         ", but neither can be negative.");
  if (nodes > max_nodes || entries > max_entries)
    fail(AFC_ERROR_TOO_LARGE, "n is ", nodes, " and nnz is ", entries, ", but the limits are ",
         max_nodes, " nodes and ", max_entries, " entries. Distribute a larger problem.");

  const char *const first_name = format == AFC_CSR   ? "row_ptr"
                                 : format == AFC_CSC ? "col_ptr"
                                                     : "row_idx";
  const char *const second_name = format == AFC_CSC ? "row_idx" : "col_idx";
  if (first == nullptr && (entries > 0 || format != AFC_TRIPLETS))
    fail(AFC_ERROR_ARGUMENT, first_name, " is NULL.");
  if (second == nullptr && entries > 0)
    fail(AFC_ERROR_ARGUMENT, second_name, " is NULL.");

  if (format == AFC_TRIPLETS)
    check_node_numbers(first_name, first, entries, nodes, base);
  else
    check_starts(first_name, first, nodes, entries, base);
  check_node_numbers(second_name, second, entries, nodes, base);
}

template struct HostIndices<std::int32_t>;
template struct HostIndices<std::int64_t>;
template void check_node_numbers(const char *, const std::int32_t *, std::int64_t, std::int64_t,
                                 int);
template void check_node_numbers(const char *, const std::int64_t *, std::int64_t, std::int64_t,
                                 int);

} // namespace afc
