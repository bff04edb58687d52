! Depths 2 and 3: correction and solutions.
module afc_solutions
  use afc_requests
  implicit none

contains

  subroutine afc_correct(problem, dt, u, status)
    type(afc_problem), intent(in) :: problem
    real(c_double), intent(in) :: dt
    real(c_double), contiguous, intent(inout) :: u(:)
    class(*), optional, intent(inout) :: status
    type(request) :: r
    call r%begin('afc_correct', problem)
    call r%per_node('u', u)
    if (r%ready()) r%code = c_correct(r%c, dt, u)
    call r%finish(status)
  end subroutine

  subroutine afc_correct_fluxes(problem, dt, fluxes, lower, upper, u, factors, status)
    type(afc_problem), intent(in) :: problem
    real(c_double), intent(in) :: dt
    real(c_double), contiguous, intent(in) :: fluxes(:)
    real(c_double), contiguous, optional, target, intent(in) :: lower(:), upper(:)
    real(c_double), contiguous, intent(inout) :: u(:)
    real(c_double), contiguous, optional, target, intent(inout) :: factors(:)
    class(*), optional, intent(inout) :: status
    type(request) :: r
    call r%begin('afc_correct_fluxes', problem)
    call r%per_entry('fluxes', fluxes)
    call r%per_node('lower', lower)
    call r%per_node('upper', upper)
    call r%per_node('u', u)
    call r%per_output_entry('factors', factors)
    if (r%ready()) r%code = c_correct_fluxes(r%c, dt, fluxes, address(lower), address(upper), u, &
        address(factors))
    call r%finish(status)
  end subroutine

  subroutine afc_step(problem, dt, u, status)
    type(afc_problem), intent(in) :: problem
    real(c_double), intent(in) :: dt
    real(c_double), contiguous, intent(inout) :: u(:)
    class(*), optional, intent(inout) :: status
    type(request) :: r
    call r%begin('afc_step', problem)
    call r%per_node('u', u)
    if (r%ready()) r%code = c_step(r%c, dt, u)
    call r%finish(status)
  end subroutine

  subroutine afc_solve_steady(problem, u, status)
    type(afc_problem), intent(in) :: problem
    real(c_double), contiguous, intent(inout) :: u(:)
    class(*), optional, intent(inout) :: status
    type(request) :: r
    call r%begin('afc_solve_steady', problem)
    call r%per_node('u', u)
    if (r%ready()) r%code = c_solve_steady(r%c, u)
    call r%finish(status)
  end subroutine

  subroutine check_fields(r, sources, u)
    type(request), intent(inout) :: r
    real(c_double), optional, intent(in) :: sources(:, :)
    real(c_double), intent(in) :: u(:, :)
    call r%expect_nodes('size(u, 1)', size(u, 1, kind=long))
    if (.not. present(sources)) return
    call r%expect_nodes('size(sources, 1)', size(sources, 1, kind=long))
    call r%expect('size(sources, 2)', size(sources, 2, kind=long), size(u, 2, kind=long), &
        'the number of fields in u')
  end subroutine

end module afc_solutions
