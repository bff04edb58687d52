// Operations on whole vectors. Outputs may be inputs too.
#pragma once

#include "graph/graph.hpp"

namespace afc {

void fill(Vector &out, double value);
void scale(Vector &out, double a, const Vector &x);
inline void copy(Vector &out, const Vector &x) { scale(out, 1, x); }
[[nodiscard]] Vector copy_of(const Vector &x);

// out = a x + b y, where an empty y counts as zero.
void combine(Vector &out, double a, const Vector &x, double b, const Vector &y);

// out = (a x + b y) * factor, row by row.
void combine(Vector &out, double a, const Vector &x, double b, const Vector &y,
             const Vector &factor);

[[nodiscard]] double dot(const Vector &x, const Vector &y);

// The Euclidean norm, safe from underflow and overflow. NaN unless x is finite.
[[nodiscard]] double norm(const Vector &x);

// The least and the greatest value. The sum is zero if x is finite, and NaN if not.
[[nodiscard]] Totals range_of(const Vector &x);

} // namespace afc
