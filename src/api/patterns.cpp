// The patterns that the library builds.
#include "api/boundary.hpp"

#include "graph/pattern.hpp"

using namespace afc;

namespace {

Pattern build(const Graph &graph, int pattern) {
  if (pattern != AFC_COMPLETED_PATTERN && pattern != AFC_JACOBIAN_PATTERN)
    fail(AFC_ERROR_ARGUMENT, "pattern is ", pattern,
         ", not AFC_COMPLETED_PATTERN or AFC_JACOBIAN_PATTERN.");
  if (pattern == AFC_JACOBIAN_PATTERN && graph.halo().active())
    fail(AFC_ERROR_UNSUPPORTED,
         "AFC_JACOBIAN_PATTERN is not offered for a distributed problem: use afc_apply_jacobian.");
  return pattern_within(graph, pattern == AFC_COMPLETED_PATTERN ? 1 : 2);
}

template <class Index>
int get_pattern(const char *call, afc_problem *problem, int which, Index *row_ptr, Index *col_idx) {
  return guarded(call, problem, [&](Model &model) {
    const Graph &graph = model.graph;
    require_output(graph, "row_ptr", row_ptr, 1);
    require_output(graph, "col_idx", col_idx, graph.owned());
    const Pattern pattern = build(graph, which);
    conclude(model);
    const auto with_base = [&](std::int64_t index) {
      return static_cast<Index>(index + graph.base());
    };
    std::transform(pattern.start.begin(), pattern.start.end(), row_ptr, with_base);
    std::transform(pattern.column.begin(), pattern.column.end(), col_idx, with_base);
  });
}

} // namespace

int afc_get_pattern_size(afc_problem *problem, int pattern, int64_t *nnz) {
  return guarded(__func__, problem, [&](Model &model) {
    require_pointer("nnz", nnz);
    const std::int64_t size = build(model.graph, pattern).start.back();
    conclude(model);
    *nnz = size;
  });
}

int afc_get_pattern(afc_problem *problem, int pattern, int32_t *row_ptr, int32_t *col_idx) {
  return get_pattern(__func__, problem, pattern, row_ptr, col_idx);
}

int afc_get_pattern_i64(afc_problem *problem, int pattern, int64_t *row_ptr, int64_t *col_idx) {
  return get_pattern(__func__, problem, pattern, row_ptr, col_idx);
}
