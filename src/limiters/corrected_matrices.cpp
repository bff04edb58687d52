#include "limiters/corrected_matrices.hpp"

#include "graph/transfer.hpp"

#include <cmath>

namespace afc {
namespace {

// One side of a row: the neighbours that lie above u_i, or those below it.
struct Side {
  double antidiffusion = 0; // |a_ij (u_j - u_i)| of the negative entries that push u_i this way
  double diffusion = 0;     // the same of the positive entries, which pull it this way
  double upstream = 0;      // the sum of l_ij |u_j - u_i|
  double distance = 0;      // the sum of |u_j - u_i|

  // Takes as much antidiffusion as this side has no neighbour for out of the other's diffusion.
  // Returns the share of the other's entries that remains.
  double cancel_in(const Side &other) {
    if (distance > 0 || other.diffusion == 0)
      return 1;
    const double cancelled = std::min(antidiffusion, other.diffusion);
    antidiffusion -= cancelled;
    return 1 - cancelled / other.diffusion;
  }

  // The entry that a neighbour gains. Upstream neighbours take all if that keeps their entries
  // within the bounds of TVD limiters, as in Guide (4.71). Otherwise all take the same.
  [[nodiscard]] double gain(double l) const {
    if (antidiffusion == 0 || distance == 0)
      return 0;
    return antidiffusion <= 2.5 * upstream ? antidiffusion / upstream * l
                                           : antidiffusion / distance;
  }
};

bool make_led_row(const Layout &layout, std::int32_t row, Matrix &a, const Matrix &l,
                  const Vector &u) {
  Side above;
  Side below;
  double size = 0;
  layout.for_links(row, [&](std::int32_t slot, std::int32_t other) {
    const double gap = std::abs(u[other] - u[row]);
    const bool higher = u[other] > u[row];
    Side &side = higher ? above : below;
    (higher ? below : above).antidiffusion += std::max(-a[slot], 0.0) * gap;
    side.diffusion += std::max(a[slot], 0.0) * gap;
    side.upstream += std::max(l[slot], 0.0) * gap;
    side.distance += gap;
    size += (std::abs(a[slot]) + std::abs(l[slot])) * gap;
  });
  const double share_below = above.cancel_in(below);
  const double share_above = below.cancel_in(above);
  for (const Side &side : {above, below})
    if (side.distance == 0 && side.antidiffusion > 64 * epsilon * size)
      return false;

  layout.for_links(row, [&](std::int32_t slot, std::int32_t other) {
    double entry = std::max(a[slot], 0.0);
    if (u[other] > u[row])
      entry = share_above * entry + above.gain(std::max(l[slot], 0.0));
    else if (u[other] < u[row])
      entry = share_below * entry + below.gain(std::max(l[slot], 0.0));
    a[layout.diagonal(row)] -= entry - a[slot];
    a[slot] = entry;
  });
  return true;
}

} // namespace

Matrix correction_factors(const Graph &graph, const EdgeFluxes &fluxes) {
  Matrix factors = zero_matrix(graph.layout());
  graph.for_rows([&](std::int32_t row) {
    graph.layout().for_links(row, [&](std::int32_t slot, std::int32_t) {
      factors[slot] = fluxes.raw[slot] == 0 ? 1 : fluxes.limited[slot] / fluxes.raw[slot] + 0.0;
    });
  });
  return factors;
}

Matrix corrected_operator(const PackedMatrix &low_order, const Matrix &limited, const Vector &u) {
  const Layout &layout = u.graph().layout();
  Matrix corrected = low_order.unpacked();
  u.graph().for_rows([&](std::int32_t row) {
    layout.for_links(row, [&](std::int32_t slot, std::int32_t other) {
      const double delta = u[row] - u[other];
      const double antidiffusion = delta == 0 ? 0 : limited[slot] / delta;
      corrected[slot] -= antidiffusion;
      corrected[layout.diagonal(row)] += antidiffusion;
    });
  });
  return corrected;
}

std::int32_t make_led_form(Matrix &corrected, const Matrix &low_order, const Vector &u,
                           const Vector &free) {
  const Graph &graph = u.graph();
  Vector failed(graph);
  graph.for_rows([&](std::int32_t row) {
    failed[row] = make_led_row(graph.layout(), row, corrected, low_order, u) ? 0 : free[row];
  });
  for (std::int32_t row = 0; row < graph.owned(); ++row)
    if (failed[row] != 0)
      return row;
  return none;
}

} // namespace afc
