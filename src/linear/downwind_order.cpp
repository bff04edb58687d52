#include "linear/downwind_order.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace afc {
namespace {

// By how much the entry `at` of row i outweighs its transposed one. Diffusion alone gives 0.
double inflow(const Csr &a, std::int32_t i, std::int64_t at) {
  const std::int32_t j = a.column[at];
  if (j == i || j >= a.rows() || a.start[j + 1] - a.start[j] == 1)
    return 0;
  const auto last = a.column.begin() + a.start[j + 1];
  const auto back = std::lower_bound(a.column.begin() + a.start[j], last, i);
  const double reverse = back != last && *back == i ? a.values[back - a.column.begin()] : 0;
  const double excess = std::abs(a.values[at]) - std::abs(reverse);
  return excess > 1e-3 * std::abs(reverse) ? excess : 0;
}

// Row j lists the rows that j flows into, with its share of their inflow.
Csr outflows(const Csr &a) {
  std::vector<double> shares(a.values.size());
  Csr out;
  out.start.assign(a.rows() + 2, 0);
  for (std::int32_t i = 0; i < a.rows(); ++i) {
    double total = 0;
    for (std::int64_t at = a.start[i]; at < a.start[i + 1]; ++at)
      total += shares[at] = inflow(a, i, at);
    for (std::int64_t at = a.start[i]; at < a.start[i + 1]; ++at) {
      shares[at] = shares[at] > 1e-9 * total ? shares[at] / total : 0;
      if (shares[at] > 0)
        ++out.start[a.column[at] + 2];
    }
  }
  std::partial_sum(out.start.begin(), out.start.end(), out.start.begin());
  out.column.resize(out.start.back());
  out.values.resize(out.start.back());
  for (std::int32_t i = 0; i < a.rows(); ++i)
    for (std::int64_t at = a.start[i]; at < a.start[i + 1]; ++at)
      if (shares[at] > 0) {
        const std::int64_t to = out.start[a.column[at] + 1]++;
        out.column[to] = i;
        out.values[to] = shares[at];
      }
  out.start.pop_back();
  return out;
}

} // namespace

// A topological sort. Where a cycle leaves no row ready, the one that misses least of its inflow
// goes next.
std::vector<std::int32_t> downwind_order(const Csr &matrix) {
  constexpr int ranks = 16;
  constexpr std::uint8_t placed = ranks + 1;
  const std::int32_t n = matrix.rows();
  const Csr out = outflows(matrix);
  std::vector<std::int32_t> waits_for(n, 0);
  for (const std::int32_t row : out.column)
    ++waits_for[row];
  std::vector<double> missing(n, 1);
  std::vector<std::uint8_t> rank(n, ranks);
  std::array<std::vector<std::int32_t>, ranks + 1> queues;
  std::array<std::size_t, ranks + 1> heads{};
  for (std::int32_t row = 0; row < n; ++row)
    queues[waits_for[row] == 0 ? 0 : ranks].push_back(row);

  std::vector<std::int32_t> order;
  order.reserve(n);
  while (std::ssize(order) < n) {
    int best = 0;
    while (heads[best] == queues[best].size())
      ++best;
    const std::int32_t row = queues[best][heads[best]++];
    if (rank[row] == placed)
      continue;
    rank[row] = placed;
    order.push_back(row);
    for (std::int64_t at = out.start[row]; at < out.start[row + 1]; ++at) {
      const std::int32_t next = out.column[at];
      missing[next] -= out.values[at];
      const int now =
          --waits_for[next] == 0 ? 0 : 1 + static_cast<int>(missing[next] * (ranks - 1));
      if (rank[next] != placed && now < rank[next]) {
        rank[next] = static_cast<std::uint8_t>(now);
        queues[now].push_back(next);
      }
    }
  }
  return order;
}

} // namespace afc
