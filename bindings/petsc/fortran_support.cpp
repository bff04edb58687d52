// What the Fortran module needs besides afc_petsc.h. These functions are for it alone.
#include "problem.hpp"

using namespace afc_petsc;

#pragma GCC visibility push(default)
extern "C" {

// `rows` is the size of row_ptr.
int afc_petsc_fortran_create_csr(int comm, int32_t rows, int32_t nnz, const int32_t *row_ptr,
                                 const int64_t *columns, int index_base, Problem **problem) {
  const int status = guarded("afc_petsc_create_csr", [] { return AFC_OK; });
  return status != AFC_OK ? status
                          : afc_petsc_create_csr(MPI_Comm_f2c(comm), rows - 1, nnz, row_ptr,
                                                 columns, index_base, problem);
}

// Unlike afc_petsc_destroy, this refuses NULL, which a handle that was destroyed gives.
int afc_petsc_fortran_destroy(Problem *problem) {
  if (problem == nullptr)
    return guarded("afc_petsc_destroy", problem, [](Problem &) { return AFC_OK; });
  afc_petsc_destroy(problem);
  return AFC_OK;
}

// Makes the next call fail on all ranks, unless an array has the size that it must have: `expected`
// or, for -1 and -2, that of the rows and of the entries.
void afc_petsc_fortran_expect(Problem *problem, const char *name, int64_t size, int64_t expected) {
  if (problem == nullptr)
    return;
  if (expected < 0)
    expected = expected == -1 ? problem->rows->owned : std::ssize(problem->places);
  try {
    require_size(name, size, expected);
  } catch (...) {
    problem->refusal = failure_in_flight();
  }
}

// A Vec that uses the array, until afc_petsc_fortran_release.
Vec afc_petsc_fortran_view(Problem *problem, const double *values, int64_t size) {
  if (problem == nullptr)
    return nullptr;
  try {
    const QuietPetsc quiet;
    OwnedVec &vector = problem->views.emplace_back();
    petsc(VecCreateSeqWithArray(PETSC_COMM_SELF, 1, static_cast<PetscInt>(size), values,
                                vector.address()));
    return vector;
  } catch (...) {
    problem->refusal = failure_in_flight();
    return nullptr;
  }
}

void afc_petsc_fortran_release(Problem *problem) {
  if (problem == nullptr)
    return;
  problem->views.clear();
  problem->refusal = {};
}
}
#pragma GCC visibility pop
