// The matrices that hosts ask for, from any scheme's fluxes.
#pragma once

#include "limiters/limiter.hpp"

namespace afc {

// alpha_ij, and 1 on an edge without raw flux.
Matrix correction_factors(const Graph &graph, const EdgeFluxes &fluxes);

// K* = L + F(u), TVD (35). F is symmetric with zero row sums.
Matrix corrected_operator(const PackedMatrix &low_order, const Matrix &limited, const Vector &u);

// Turns K* into L*, with the same product and no negative entry off the diagonal (Guide §4.1.4).
// Returns a free row in which there is no such form, and which stays as it is, or none.
std::int32_t make_led_form(Matrix &corrected, const Matrix &low_order, const Vector &u,
                           const Vector &free);

} // namespace afc
