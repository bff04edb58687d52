#include "operators/examination.hpp"

#include "operators/sums.hpp"

#include <cmath>

namespace afc {
namespace {

// Gathers the Occurrences for which search(note) calls note(row, value).
template <class Search> Occurrences gather(const Graph &graph, const Search &search) {
  double count = 0;
  double extreme = 0;
  double first = -infinity; // negated, because ranks agree on a maximum
  search([&](std::int32_t row, double value) {
    const auto number = -static_cast<double>(graph.host_number(row));
    if (count++ == 0 || std::pair(std::abs(value), number) > std::pair(std::abs(extreme), first)) {
      extreme = value;
      first = number;
    }
  });
  const Halo &halo = graph.halo();
  halo.reduce(AFC_SUM, 1, &count);
  if (count == 0)
    return {};
  const Totals range = halo.reduce({0, extreme, extreme});
  const double overall = range.high >= -range.low ? range.high : range.low;
  if (std::abs(extreme) < std::abs(overall))
    first = -infinity;
  halo.reduce(AFC_MAX, 1, &first);
  return {static_cast<std::int64_t>(count),
          std::isfinite(first) ? static_cast<std::int64_t>(-first) : none, overall};
}

SumsBySign by_sign(const Vector &sums) {
  const auto with_sign = [&](double sign) {
    return gather(sums.graph(), [&](const auto &note) {
      for (std::int32_t row = 0; row < sums.graph().owned(); ++row)
        if (sign * sums[row] > 0)
          note(row, sums[row]);
    });
  };
  return {with_sign(1), with_sign(-1)};
}

// Those off the diagonal, beyond rounding, on the edges with a free node.
Occurrences negative_entries(const HostData &data, const Matrix &matrix) {
  const Graph &graph = data.graph();
  const Layout &layout = graph.layout();
  const double *const free = data.dirichlet.free_with_ghosts();
  return gather(graph, [&](const auto &note) {
    for (std::int32_t row = 0; !matrix.empty() && row < graph.owned(); ++row) {
      double size = 0;
      layout.for_links(row, [&](std::int32_t slot, std::int32_t) {
        size += std::abs(matrix[slot]) + std::abs(matrix[layout.transposed[slot]]);
      });
      layout.for_links(row, [&](std::int32_t slot, std::int32_t other) {
        if (matrix[slot] < -sum_rounding * size && free[row] + free[other] > 0)
          note(row, matrix[slot]);
      });
    }
  });
}

// A stiffness matrix has a positive diagonal, which the symmetric part of its row balances.
// Convection and reaction have no such rows, or few.
bool looks_antidiffusive(const HostData &data, const Matrix &matrix) {
  const Graph &graph = data.graph();
  const Layout &layout = graph.layout();
  double majority = 0;
  for (std::int32_t row = 0; !matrix.empty() && row < graph.owned(); ++row) {
    const double diagonal = matrix[layout.diagonal(row)];
    double symmetric = 0;
    double size = 0;
    layout.for_links(row, [&](std::int32_t slot, std::int32_t) {
      symmetric += (matrix[slot] + matrix[layout.transposed[slot]]) / 2;
      size += std::abs(matrix[slot]);
    });
    if (size > 0 && data.dirichlet.free()[row] != 0)
      majority += diagonal > sum_rounding * size && symmetric < -0.75 * diagonal ? 1 : -1;
  }
  graph.halo().reduce(AFC_SUM, 1, &majority);
  return majority > 0;
}

// The negative of a convection matrix is that of the reverse flow, so only the boundary tells them
// apart. A column sum of K is what enters at its node.
bool is_fixed_at_outflow(const HostData &data, const Matrix &transport) {
  const Graph &graph = data.graph();
  const Layout &layout = graph.layout();
  std::array<double, 3> flows{};
  auto &[in_at_free, in_at_fixed, out_at_fixed] = flows;
  for (std::int32_t row = 0; row < graph.owned(); ++row) {
    double sum = transport[layout.diagonal(row)];
    double size = std::abs(sum);
    layout.for_links(row, [&](std::int32_t slot, std::int32_t) {
      sum += transport[layout.transposed[slot]];
      size += std::abs(transport[layout.transposed[slot]]);
    });
    if (std::abs(sum) <= 0.25 * size) // the divergence of the flow, not a boundary
      continue;
    if (data.dirichlet.free()[row] != 0)
      in_at_free += std::max(sum, 0.0);
    else
      (sum > 0 ? in_at_fixed : out_at_fixed) += std::abs(sum);
  }
  graph.halo().reduce(AFC_SUM, flows.size(), flows.data());
  return in_at_fixed < 0.5 * out_at_fixed && in_at_free > 0.25 * out_at_fixed;
}

Occurrences eliminated_rows(const HostData &data, bool only_free) {
  return gather(data.graph(), [&](const auto &note) {
    for (const int role : {AFC_TRANSPORT, AFC_DIFFUSION})
      for (const std::int32_t row : data.eliminated_rows(role))
        if (!only_free || data.dirichlet.free()[row] != 0)
          note(row, data.matrix(role)[data.graph().layout().diagonal(row)]);
  });
}

} // namespace

int Examination::findings() const {
  return (wrong_sign() ? AFC_FOUND_WRONG_SIGN : 0) |
         (negative_entries ? AFC_FOUND_NEGATIVE_DIFFUSION : 0) |
         (eliminated_rows ? AFC_FOUND_ELIMINATED_ROWS : 0) | (row_sums ? AFC_FOUND_ROW_SUMS : 0) |
         (column_sums ? AFC_FOUND_COLUMN_SUMS : 0) | (dominant() ? 0 : AFC_FOUND_NOT_DOMINANT) |
         (singular ? AFC_FOUND_SINGULAR : 0) | (negative_mass ? AFC_FOUND_NEGATIVE_MASS : 0);
}

Examination examine(const HostData &data, LowOrder &low_order) {
  const Graph &graph = data.graph();
  const LowOrderSums sums = sum_low_order(data, low_order);
  Examination found;
  found.row_sums = by_sign(sums.rows);
  found.column_sums = by_sign(sums.columns);
  found.antidiffusive_transport = looks_antidiffusive(data, low_order.transport());
  found.antidiffusive_diffusion = looks_antidiffusive(data, data.matrix(AFC_DIFFUSION));
  found.eliminated_rows = eliminated_rows(data, false);
  found.eliminated_free = eliminated_rows(data, true);
  // Eliminated rows spoil the column sums.
  found.fixed_at_outflow =
      !found.eliminated_rows && is_fixed_at_outflow(data, low_order.transport());
  found.negative_mass = negative_entries(data, data.matrix(AFC_MASS));
  found.negative_diffusion = low_order.has_negative_entries();
  if (found.negative_diffusion) {
    Matrix entries;
    graph.halo().together([&] { entries = low_order.matrix().unpacked(); });
    found.negative_entries = negative_entries(data, entries);
  }
  const std::int32_t singular = find_singular_row(data, low_order);
  found.singular = gather(graph, [&](const auto &note) {
    if (singular != none)
      note(singular, 0);
  });
  return found;
}

} // namespace afc
