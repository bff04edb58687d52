! LU factors from UMFPACK, for matrices whose symmetric part is positive definite.
module flow_umfpack
  use, intrinsic :: iso_c_binding, only: c_long, c_ptr, c_null_ptr
  use flow_dense, only: dp
  use flow_sparse, only: pattern_t
  implicit none
  private
  public :: lu_t

  ! From umfpack.h, whose slots in `control` count from 0
  integer, parameter :: strategy = 5, refinement_steps = 7, ordering = 10, diagonal_tolerance = 15
  integer, parameter :: symmetric_strategy = 3, amd_or_metis = 0
  integer(c_long), parameter :: transposed = 1   ! UMFPACK takes our rows for columns

  type :: lu_t
    private
    type(c_ptr) :: symbolic = c_null_ptr, numeric = c_null_ptr
    integer(c_long), allocatable :: starts(:), indices(:)
    real(dp) :: control(0:19) = 0
  contains
    procedure :: analyse, factorise, solve, release
  end type lu_t

  interface
    subroutine umfpack_dl_defaults(control) bind(c)
      import :: dp
      real(dp), intent(out) :: control(*)
    end subroutine umfpack_dl_defaults

    integer(c_long) function umfpack_dl_symbolic(rows, columns, starts, indices, values, &
                                                 symbolic, control, info) bind(c)
      import :: c_long, c_ptr, dp
      integer(c_long), value, intent(in) :: rows, columns
      integer(c_long), intent(in) :: starts(*), indices(*)
      type(c_ptr), value, intent(in) :: values, info
      type(c_ptr), intent(out) :: symbolic
      real(dp), intent(in) :: control(*)
    end function umfpack_dl_symbolic

    integer(c_long) function umfpack_dl_numeric(starts, indices, values, symbolic, numeric, &
                                                control, info) bind(c)
      import :: c_long, c_ptr, dp
      integer(c_long), intent(in) :: starts(*), indices(*)
      real(dp), intent(in) :: values(*), control(*)
      type(c_ptr), value, intent(in) :: symbolic, info
      type(c_ptr), intent(out) :: numeric
    end function umfpack_dl_numeric

    integer(c_long) function umfpack_dl_solve(system, starts, indices, values, x, b, numeric, &
                                              control, info) bind(c)
      import :: c_long, c_ptr, dp
      integer(c_long), value, intent(in) :: system
      type(c_ptr), value, intent(in) :: starts, indices, values, numeric, info
      real(dp), intent(out) :: x(*)
      real(dp), intent(in) :: b(*), control(*)
    end function umfpack_dl_solve

    subroutine umfpack_dl_free_symbolic(symbolic) bind(c)
      import :: c_ptr
      type(c_ptr), intent(inout) :: symbolic
    end subroutine umfpack_dl_free_symbolic

    subroutine umfpack_dl_free_numeric(numeric) bind(c)
      import :: c_ptr
      type(c_ptr), intent(inout) :: numeric
    end subroutine umfpack_dl_free_numeric
  end interface

contains

  subroutine analyse(lu, pattern)
    class(lu_t), intent(inout) :: lu
    type(pattern_t), intent(in) :: pattern
    integer(c_long) :: n

    call umfpack_dl_defaults(lu%control)
    lu%control(strategy) = symmetric_strategy
    lu%control(ordering) = amd_or_metis
    lu%control(diagonal_tolerance) = 0   ! diagonal pivots are safe, and keep the fill low
    lu%control(refinement_steps) = 0     ! the caller iterates anyway
    lu%starts = pattern%row_start - 1
    lu%indices = pattern%column - 1
    n = pattern%rows
    call require(umfpack_dl_symbolic(n, n, lu%starts, lu%indices, c_null_ptr, lu%symbolic, &
                                     lu%control, c_null_ptr))
  end subroutine analyse

  subroutine factorise(lu, values)
    class(lu_t), intent(inout) :: lu
    real(dp), intent(in) :: values(:)

    call umfpack_dl_free_numeric(lu%numeric)
    call require(umfpack_dl_numeric(lu%starts, lu%indices, values, lu%symbolic, lu%numeric, &
                                    lu%control, c_null_ptr))
  end subroutine factorise

  subroutine solve(lu, b, x)
    class(lu_t), intent(in) :: lu
    real(dp), intent(in) :: b(*)
    real(dp), intent(out) :: x(*)

    call require(umfpack_dl_solve(transposed, c_null_ptr, c_null_ptr, c_null_ptr, x, b, &
                                  lu%numeric, lu%control, c_null_ptr))
  end subroutine solve

  subroutine release(lu)
    class(lu_t), intent(inout) :: lu

    call umfpack_dl_free_numeric(lu%numeric)
    call umfpack_dl_free_symbolic(lu%symbolic)
  end subroutine release

  subroutine require(status)
    integer(c_long), intent(in) :: status

    if (status == 0) return
    print '(a, i0)', 'UMFPACK failed with status ', status
    error stop 1
  end subroutine require

end module flow_umfpack
