// Passes over several vectors at once, for Krylov spaces and Anderson mixing.
#pragma once

#include "graph/graph.hpp"

#include <array>
#include <span>

namespace afc {

constexpr int max_basis = 32;
using Coefficients = std::array<double, max_basis>;

// The inner product of scale * x with each of scale * vectors.
Coefficients project(const Vector &x, std::span<const Vector> vectors, double scale = 1);

// out = x + the sum of weights[k] * vectors[k]. `out` may be x.
void expand(Vector &out, const Vector &x, std::span<const Vector> vectors,
            const Coefficients &weights);

// out = x + the sum of weights[k] * (vectors[k] - x).
void blend(Vector &out, const Vector &x, std::span<const Vector> vectors,
           const Coefficients &weights);

} // namespace afc
