// The life of a problem.
#include "api/create.hpp"

using namespace afc;

namespace {

template <class Index>
int create(const char *call, const HostIndices<Index> &indices, afc_problem **problem) {
  return guarded(call, [&] {
    require_pointer("problem", problem);
    *problem = nullptr;
    *problem = make_problem(indices).release();
  });
}

} // namespace

int afc_create(int32_t n, int32_t nnz, const int32_t *row_ptr, const int32_t *col_idx,
               int index_base, afc_problem **problem) {
  return create<int32_t>(__func__, {AFC_CSR, n, nnz, row_ptr, col_idx, index_base}, problem);
}

int afc_create_i64(int64_t n, int64_t nnz, const int64_t *row_ptr, const int64_t *col_idx,
                   int index_base, afc_problem **problem) {
  return create<int64_t>(__func__, {AFC_CSR, n, nnz, row_ptr, col_idx, index_base}, problem);
}

int afc_create_format(int format, int32_t n, int32_t nnz, const int32_t *first,
                      const int32_t *second, int index_base, afc_problem **problem) {
  return create<int32_t>(__func__, {format, n, nnz, first, second, index_base}, problem);
}

int afc_create_format_i64(int format, int64_t n, int64_t nnz, const int64_t *first,
                          const int64_t *second, int index_base, afc_problem **problem) {
  return create<int64_t>(__func__, {format, n, nnz, first, second, index_base}, problem);
}

void afc_destroy(afc_problem *problem) {
  if (problem != nullptr && problem->activity != afc_problem::Activity::idle)
    report(__func__, AFC_ERROR_ARGUMENT, "A problem cannot be destroyed by its own callback.");
  else
    delete problem;
}
