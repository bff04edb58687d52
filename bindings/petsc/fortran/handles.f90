! The handle that a host holds. Copies name the same problem, and all become invalid when one is
! destroyed.
module afc_petsc_handles
  use afc_petsc_c
  use afc, only: AFC_OK
  use afc_support, only: add_handle, find_handle, remove_handle, petsc_records
  implicit none
  private
  public :: afc_petsc_problem, afc_petsc_c_pointer, adopt, destroy

  type :: afc_petsc_problem
    private
    integer(c_int64_t) :: handle = 0
  end type

contains

  ! The afc_petsc_problem * for C code, or NULL. The Fortran handle remains its owner.
  type(c_ptr) function afc_petsc_c_pointer(problem)
    type(afc_petsc_problem), intent(in) :: problem
    type(c_ptr) :: complaint
    afc_petsc_c_pointer = find_handle(petsc_records, problem%handle, complaint)
  end function

  ! Takes the result of a creation, and its status.
  subroutine adopt(problem, created, code)
    type(afc_petsc_problem), intent(inout) :: problem
    type(c_ptr), intent(in) :: created
    integer(c_int), intent(inout) :: code
    if (code < AFC_OK) return
    code = add_handle(petsc_records, created, problem%handle)
    if (code /= AFC_OK) code = min(code, c_destroy(created))
  end subroutine

  subroutine destroy(problem, code)
    type(afc_petsc_problem), intent(inout) :: problem
    integer(c_int), intent(out) :: code
    code = AFC_OK
    if (problem%handle == 0) return
    code = c_destroy(afc_petsc_c_pointer(problem))
    call remove_handle(petsc_records, problem%handle)
    problem%handle = 0
  end subroutine

end module afc_petsc_handles
