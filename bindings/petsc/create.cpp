// The life of a problem.
#include "problem.hpp"

#include <cinttypes>
#include <numeric>

using namespace afc_petsc;

namespace {

HostRows take_rows(int32_t n, int32_t nnz, const int32_t *row_ptr, const int64_t *columns,
                   int base) {
  if (base != 0 && base != 1)
    fail(AFC_ERROR_ARGUMENT, "index_base is %d: pass 0 for C indices or 1 for Fortran's.", base);
  if (n < 0 || nnz < 0)
    fail(AFC_ERROR_ARGUMENT, "n is %d and nnz is %d, but neither can be negative.", n, nnz);
  require_pointer("row_ptr", row_ptr);
  if (nnz > 0)
    require_pointer("columns", columns);
  HostRows host;
  host.start.clear();
  for (int32_t row = 0; row <= n; ++row) {
    const int64_t at = int64_t{row_ptr[row]} - base;
    if (at > nnz || (row == 0 ? at != 0 : at < host.start.back()) || (row == n && at != nnz))
      fail(AFC_ERROR_PATTERN,
           "row_ptr(%d) is %d, but row_ptr must rise from index_base = %d by nnz = %d. It counts "
           "this rank's entries alone, in 32-bit integers.",
           row + base, row_ptr[row], base, nnz);
    host.start.push_back(static_cast<int32_t>(at));
  }
  host.column.assign(columns, columns + nnz);
  return host;
}

// Makes the columns zero-based.
void check_columns(HostRows &host, int64_t total, int base) {
  for (size_t at = 0; at < host.column.size(); ++at) {
    if (host.column[at] < base || host.column[at] - base >= total)
      fail(AFC_ERROR_PATTERN,
           "columns(%zu) is %" PRId64 ", outside the rows %d to %" PRId64
           ". It must hold global numbers, in 64-bit integers.",
           at + base, host.column[at], base, total - 1 + base);
    host.column[at] -= base;
  }
}

void create_core(Problem &problem) {
  Rows &rows = *problem.rows;
  std::vector<int32_t> start;
  std::vector<int32_t> column;
  std::vector<int64_t> numbers;
  const auto with_base = [&](const auto &indices, auto &copy) {
    copy = indices;
    for (auto &index : copy)
      index += rows.base;
  };
  together(problem.comm, [&] {
    with_base(rows.start, start);
    with_base(rows.column, column);
    with_base(rows.numbers, numbers);
  });
  afc_problem *created = nullptr;
  core(afc_create_distributed(rows.owned, static_cast<int32_t>(numbers.size()) - rows.owned,
                              rows.start.back(), start.data(), column.data(), rows.base,
                              numbers.data(), Rows::exchange, Rows::reduce, &rows, &created));
  problem.core.reset(created);
}

template <class Read> int create(MPI_Comm host_comm, int base, const Read &read, Problem **result) {
  Communicator own(host_comm);
  MPI_Comm comm = own;
  std::unique_ptr<Problem> problem;
  HostRows host;
  std::vector<int64_t> ranges;
  together(comm, [&] {
    require_pointer("problem", result);
    problem = std::make_unique<Problem>(std::move(own));
    host = read();
    int ranks = 0;
    petsc(MPI_Comm_size(comm, &ranks));
    ranges.resize(ranks + 1);
  });
  const int64_t owned = host.count();
  petsc(MPI_Allgather(&owned, 1, MPI_INT64_T, ranges.data() + 1, 1, MPI_INT64_T, comm));
  std::partial_sum(ranges.begin(), ranges.end(), ranges.begin());
  together(comm, [&] { check_columns(host, ranges.back(), base); });
  problem->rows.emplace(comm, std::move(ranges), host, base);
  together(comm, [&] { problem->places = problem->rows->places_of(std::exchange(host, {})); });
  create_core(*problem);
  *result = problem.release();
  return AFC_OK;
}

} // namespace

int afc_petsc_create(Mat pattern, afc_petsc_problem **problem) {
  if (problem != nullptr)
    *problem = nullptr;
  return guarded(__func__, [&] {
    require_pointer("pattern", pattern);
    return create(
        PetscObjectComm(reinterpret_cast<PetscObject>(pattern)), 0,
        [&] { return read_rows("pattern", pattern); }, problem);
  });
}

int afc_petsc_create_csr(MPI_Comm comm, int32_t n, int32_t nnz, const int32_t *row_ptr,
                         const int64_t *columns, int index_base, afc_petsc_problem **problem) {
  if (problem != nullptr)
    *problem = nullptr;
  return guarded(__func__, [&] {
    if (comm == MPI_COMM_NULL)
      fail(AFC_ERROR_ARGUMENT, "comm is MPI_COMM_NULL.");
    return create(
        comm, index_base, [&] { return take_rows(n, nnz, row_ptr, columns, index_base); }, problem);
  });
}

void afc_petsc_destroy(afc_petsc_problem *problem) {
  if (problem != nullptr)
    guarded(__func__, [&] {
      delete problem;
      return AFC_OK;
    });
}

afc_problem *afc_petsc_core(afc_petsc_problem *problem) {
  return problem != nullptr ? problem->core.get() : nullptr;
}

int afc_petsc_create_matrix(afc_petsc_problem *problem, Mat *matrix) {
  return guarded(__func__, problem, [&](Problem &p) {
    p.prepare([&] { require_pointer("matrix", matrix); });
    p.meet("create_matrix");
    *matrix = p.rows->create_matrix().release();
    return AFC_OK;
  });
}
