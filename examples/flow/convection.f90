! The convective term as L u + f(u). These are all of the solver's calls to libafc.
module flow_convection
  use, intrinsic :: iso_fortran_env, only: error_unit
  use afc
  use flow_dense, only: dp
  use flow_sparse, only: pattern_t
  implicit none
  private
  public :: convection_t

  type :: convection_t
    real(dp), allocatable :: low_order(:)   ! L = K + D, in the host's pattern
    type(afc_problem), private :: problem
  contains
    procedure :: start, update, antidiffusion, finish
  end type convection_t

contains

  subroutine start(self, pattern, scheme)
    class(convection_t), intent(out) :: self
    type(pattern_t), intent(in) :: pattern
    character(*), intent(in) :: scheme
    integer :: status

    allocate (self%low_order(pattern%entries))
    call afc_create(self%problem, pattern%row_start, pattern%column, status)
    if (status >= 0) call afc_set_options(self%problem, scheme, status)
    call require(status)
  end subroutine start

  ! Takes the Galerkin matrix K of the current velocity.
  subroutine update(self, k)
    class(convection_t), intent(inout) :: self
    real(dp), intent(in) :: k(:)
    integer :: status

    call afc_set_matrix(self%problem, AFC_TRANSPORT, 1.0_dp, k, status)
    if (status >= 0) call afc_get_matrix(self%problem, AFC_LOW_ORDER, values=self%low_order, &
                                         status=status)
    call require(status)
  end subroutine update

  ! The limited fluxes of one velocity component.
  function antidiffusion(self, u) result(f)
    class(convection_t), intent(in) :: self
    real(dp), intent(in) :: u(:)
    real(dp) :: f(size(u))
    integer :: status

    call afc_antidiffusion(self%problem, u, f, status)
    call require(status)
  end function antidiffusion

  subroutine finish(self)
    class(convection_t), intent(inout) :: self

    call afc_destroy(self%problem)
  end subroutine finish

  subroutine require(status)
    integer, intent(in) :: status

    if (status >= 0) return
    write (error_unit, '(a)') afc_last_error()
    error stop 1
  end subroutine require

end module flow_convection
