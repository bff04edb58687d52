// Values from the host's arrays into the library's rows, and back. `name` is the argument's, for
// messages. Whatever can fail does so before the destination changes.
#pragma once

#include "graph/graph.hpp"

namespace afc {

// Throws unless `values` is there and scale * values is finite.
void require_finite(const Graph &graph, const char *name, const double *values, std::int64_t count,
                    double scale = 1);

// Component `component` of an array with `stride` values for each node.
[[nodiscard]] Vector take_vector(const Graph &graph, const char *name, const double *values,
                                 int stride = 1, int component = 0);
// Empty if `values` is null on every rank.
[[nodiscard]] Vector take_optional(const Graph &graph, const char *name, const double *values);
// Throws if lower exceeds upper anywhere. Either may be empty.
void require_ordered(const Vector &lower, const Vector &upper);
void give_vector(const Vector &vector, double *values, int stride = 1, int component = 0);

// A matrix on the problem's own pattern. Returns the largest magnitudes off the diagonal (high)
// and on it (minus low), and the number of identity rows (sum).
Totals take_matrix(const Graph &graph, const char *name, double scale, const double *values,
                   Matrix &matrix);

// The patterns on which matrices go back to the host.
enum class OutputPattern { host, completed, completed_by_columns };
[[nodiscard]] std::int64_t output_entries(const Graph &graph, OutputPattern pattern);

// What happens to a nonzero that has no room in the pattern. Factors can do without it,
// because an edge's other entry says the same.
enum class Missing { refused, dropped };
void give_matrix(const Graph &graph, OutputPattern pattern, const Matrix &matrix, double *values,
                 Missing missing = Missing::refused);

[[nodiscard]] Matrix zero_matrix(const Layout &layout);

// The same matrix in a wider layout of the same rows.
[[nodiscard]] Matrix move_to(const Layout &wider, const Layout &layout, const Matrix &matrix);

} // namespace afc
