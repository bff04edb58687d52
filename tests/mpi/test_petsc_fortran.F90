! The Fortran module on a line, from Mat and Vec and from arrays, beside the serial module.
! The last rank owns no rows.
program test_petsc_fortran
#include <petsc/finclude/petscsnes.h>
  use, intrinsic :: iso_c_binding
  use petscsnes
  use afc
  use afc_petsc
  implicit none
  integer, parameter :: n = 12
  real(c_double), parameter :: dt = 0.3_c_double
  integer(c_int32_t) :: row_ptr(n + 1), col_idx(3*n - 2)
  real(c_double) :: mass(3*n - 2), transport(3*n - 2), initial(n)
  real(c_double) :: low_order(3*n - 2), flux(n), corrected(n), stepped(n)
  integer :: first, last, status
  PetscMPIInt :: rank, ranks
  PetscErrorCode :: ierr

  call PetscInitialize(ierr)
  call MPI_Comm_rank(PETSC_COMM_WORLD, rank, ierr)
  call MPI_Comm_size(PETSC_COMM_WORLD, ranks, ierr)
  first = min(rank*n/max(ranks - 1, 1), n) + 1
  last = min((rank + 1)*n/max(ranks - 1, 1), n)
  call assemble()
  call solve_serially()
  call with_arrays()
  call with_objects()
  call PetscFinalize(ierr)

contains

  subroutine require(holds, what)
    logical, intent(in) :: holds
    character(len=*), intent(in) :: what
    if (holds) return
    print '(4a)', 'FAILED: ', what, '. ', afc_petsc_last_error()
    error stop 1
  end subroutine

  subroutine require_same(found, expected, what)
    real(c_double), intent(in) :: found(:), expected(:)
    character(len=*), intent(in) :: what
    call require(status == AFC_OK .and. all(abs(found - expected) < 1e-11_c_double), what)
  end subroutine

  subroutine assemble()
    integer :: i, j, at
    at = 0
    do i = 1, n
      row_ptr(i) = at + 1
      initial(i) = 1.0_c_double/max(i - 4, 1)
      do j = max(i - 1, 1), min(i + 1, n)
        at = at + 1
        col_idx(at) = j
        mass(at) = merge(4, 1, i == j)/6.0_c_double
        transport(at) = 0.5_c_double*(i - j)
      end do
    end do
    row_ptr(n + 1) = at + 1
    transport(1) = 0.5_c_double
    transport(at) = -0.5_c_double
  end subroutine

  subroutine solve_serially()
    type(afc_problem) :: p
    call afc_create(p, row_ptr, col_idx)
    call afc_set_matrix(p, AFC_MASS, 1.0_c_double, mass)
    call afc_set_matrix(p, AFC_TRANSPORT, 1.0_c_double, transport)
    call afc_set_dirichlet(p, [1], [1.0_c_double])
    call afc_get_matrix(p, AFC_LOW_ORDER, values=low_order)
    call afc_antidiffusion(p, initial, flux)
    corrected = initial
    call afc_correct(p, dt, corrected)
    stepped = initial
    call afc_step(p, dt, stepped)
    call afc_destroy(p)
  end subroutine

  subroutine with_arrays()
    type(afc_petsc_problem) :: p
    real(c_double) :: u(first:last), values(row_ptr(first):row_ptr(last + 1) - 1), figure
    character(len=:), allocatable :: text
    integer :: from, to
    from = row_ptr(first)
    to = row_ptr(last + 1) - 1
    call afc_petsc_create(p, PETSC_COMM_WORLD, row_ptr(first:last + 1) - from + 1, &
                          int(col_idx(from:to), c_int64_t), status)
    call require(status == AFC_OK, 'create from rows')
    call afc_petsc_set_matrix(p, AFC_MASS, 1.0_c_double, mass(from:to))
    call afc_petsc_set_matrix(p, AFC_TRANSPORT, 1.0_c_double, transport(from:to))
    call afc_petsc_set_dirichlet(p, pack([1_c_int64_t], rank == 0), pack([1.0_c_double], rank == 0))

    call afc_petsc_set_matrix(p, AFC_MASS, 2.0_c_double, mass(from + merge(1, 0, rank == 0):to), &
                              status)
    call require(status == AFC_ERROR_ARGUMENT, 'a short matrix on one rank')
    call require(index(afc_petsc_last_error(), 'but must have') > 0, 'its message')
    u = initial(first:last)
    call afc_petsc_step(p, dt, u(first + merge(1, 0, rank == 0):), status)
    call require(status == AFC_ERROR_ARGUMENT, 'a short vector on one rank')

    call afc_petsc_get_matrix(p, AFC_LOW_ORDER, values=values, status=status)
    call require_same(values, low_order(from:to), 'L as an array')
    call afc_petsc_antidiffusion(p, initial(first:last), u, status)
    call require_same(u, flux(first:last), 'f as an array')
    u = initial(first:last)
    call afc_petsc_correct(p, dt, u, status)
    call require_same(u, corrected(first:last), 'correction of an array')
    u = initial(first:last)
    call afc_petsc_step(p, dt, u, status)
    call require_same(u, stepped(first:last), 'step of an array')
    call afc_petsc_get_real(p, 'maximum', figure, status)
    call require_same([figure], [maxval(stepped)], 'a figure')
    call afc_petsc_set_options(p, 'scheme=mcl   ')
    call afc_petsc_get_text(p, 'options', text)
    call require(index(text, 'scheme=mcl') == 1, 'a text')
    call afc_petsc_destroy(p)

    u = initial(first:last)
    call as_documented(PETSC_COMM_WORLD, row_ptr(first:last + 1) - from + 1, &
                       int(col_idx(from:to), c_int64_t), mass(from:to), transport(from:to), &
                       pack([1_c_int64_t], rank == 0), pack([1.0_c_double], rank == 0), u)
    call require_same(u, stepped(first:last), 'the code of the docs')
  end subroutine

  subroutine as_documented(comm, row_ptr, columns, mass, transport, inflow_rows, inflow_values, u)
    integer, intent(in) :: comm, row_ptr(:)
    integer(c_int64_t), intent(in) :: columns(:), inflow_rows(:)
    real(c_double), intent(in) :: mass(:), transport(:), inflow_values(:)
    real(c_double), intent(inout) :: u(:)
    block
#include "documented_fortran.inc"
    end block
  end subroutine

  subroutine to_mat(values, matrix)
    real(c_double), intent(in) :: values(:)
    Mat, intent(out) :: matrix
    PetscInt :: i, at, own, all, three
    own = last - first + 1
    all = n
    three = 3
    call MatCreateAIJ(PETSC_COMM_WORLD, own, own, all, all, three, PETSC_NULL_INTEGER, three, &
                      PETSC_NULL_INTEGER, matrix, ierr)
    do i = first - 1, last - 1
      do at = row_ptr(i + 1), row_ptr(i + 2) - 1
        call MatSetValue(matrix, i, int(col_idx(at) - 1, kind(i)), values(at), INSERT_VALUES, ierr)
      end do
    end do
    call MatAssemblyBegin(matrix, MAT_FINAL_ASSEMBLY, ierr)
    call MatAssemblyEnd(matrix, MAT_FINAL_ASSEMBLY, ierr)
  end subroutine

  subroutine with_objects()
    type(afc_petsc_problem) :: p
    Mat :: m, k, l
    Vec :: u
    IS :: inflow
    KSP :: ksp
    PetscInt :: count, zero, one
    PetscReal :: difference
    PetscScalar, pointer :: own(:)
    call to_mat(mass, m)
    call to_mat(transport, k)
    call MatCreateVecs(m, u, PETSC_NULL_VEC, ierr)
    call VecGetArrayF90(u, own, ierr)
    own = initial(first:last)
    call VecRestoreArrayF90(u, own, ierr)
    count = merge(1, 0, rank == 0)
    zero = 0
    one = 1
    call ISCreateStride(PETSC_COMM_SELF, count, zero, one, inflow, ierr)

    call afc_petsc_create(p, m)
    call afc_petsc_set_from_options(p, 'line_')
    call afc_petsc_set_matrix(p, AFC_MASS, 1.0_c_double, m)
    call afc_petsc_set_matrix(p, AFC_TRANSPORT, 1.0_c_double, k)
    call afc_petsc_set_dirichlet(p, inflow, u)
    call afc_petsc_set_source(p, PETSC_NULL_VEC, status)
    call require(status == AFC_OK, 'a null Vec')
    call afc_petsc_get_ksp(p, ksp)
    call afc_petsc_step(p, dt, u, status)
    call VecGetArrayF90(u, own, ierr)
    call require_same(own, stepped(first:last), 'step of a Vec')
    call VecRestoreArrayF90(u, own, ierr)
    call KSPGetIterationNumber(ksp, count, ierr)
    call require(count > 0, 'the KSP has solved')

    call afc_petsc_create_matrix(p, l)
    call afc_petsc_get_matrix(p, AFC_LOW_ORDER, PETSC_NULL_VEC, l, status)
    call MatDestroy(k, ierr)
    call to_mat(low_order, k)
    call MatAXPY(l, -1.0_c_double, k, SAME_NONZERO_PATTERN, ierr)
    call MatNorm(l, NORM_INFINITY, difference, ierr)
    call require_same([difference], [0.0_c_double], 'L as a Mat')
    call afc_petsc_destroy(p)
    call MatDestroy(m, ierr)
    call MatDestroy(k, ierr)
    call MatDestroy(l, ierr)
    call VecDestroy(u, ierr)
    call ISDestroy(inflow, ierr)
  end subroutine

end program
