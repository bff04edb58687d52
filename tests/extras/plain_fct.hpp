// The parts of FCT as plain loops over compressed rows, and small problems to try them on.
#pragma once

#include "support/case.hpp"

namespace afc_test::plain {

// The matrix with the entries entry(i, j, position) off the diagonal, and zeros on it.
Vector on_edges(const Pattern &pattern, const std::function<double(int, int, int)> &entry);

// By Gaussian elimination. Rows in `fixed` become identity rows.
Vector solve(const Pattern &pattern, const Vector &matrix, Vector rhs, const Indices &fixed = {});

struct Bounds {
  Vector lower, upper;
};
Bounds local_extrema(const Pattern &pattern, const Vector &u);

// Zalesak's factors, up to `most`, for the update capacity_i du_i = sum of alpha_ij f_ij.
// Nodes in `fixed` limit nothing.
Vector zalesak(const Pattern &pattern, const Vector &fluxes, const Vector &capacity,
               const Vector &u, const Bounds &bounds, const Indices &fixed = {}, double most = 1);

Vector product(Vector x, const Vector &y);

// The operators of a case, for steps of length dt.
struct Scheme {
  Scheme(const Case &problem, double step);

  // K + S, M_L and L
  Vector high_order, lumped, low_order;
  Vector artificial; // D
  Vector capacity;   // m_i / dt
  const Case &c;
  double dt;

  // m_ij (rate_i - rate_j) + d_ij (u_i - u_j)
  [[nodiscard]] Vector fluxes(const Vector &rate, const Vector &u) const;
  // Without those that run down the slopes of u.
  [[nodiscard]] Vector prelimited(const Vector &fluxes, const Vector &u) const;
  [[nodiscard]] Vector factors(const Vector &fluxes, const Vector &u) const;
  // u + dt M_L^-1 forcing, but at the Dirichlet nodes.
  [[nodiscard]] Vector pushed(Vector u, const Vector &forcing) const;
  [[nodiscard]] Vector corrected(const Vector &u, const Vector &fluxes) const;
  // Solves (M_L - theta dt L) x = M_L u.
  [[nodiscard]] Vector implicit_part(const Vector &u, double theta) const;
};

// Random values on shuffled, distorted cells, in a flow without row sums, with some diffusion.
// `open` has inflow nodes, and `closed` keeps its mass.
Case open_flow(Cells kind, int cells, uint64_t seed);
Case closed_flow(Cells kind, int cells, uint64_t seed);

} // namespace afc_test::plain
