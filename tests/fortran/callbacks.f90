! Callbacks are ordinary procedures.
module callbacks
  use line
  implicit none
  private
  public :: test_log_and_progress

  type(afc_problem), save :: watched
  integer, save :: lines, iterations, destroy_status

contains

  subroutine count_lines(level, message)
    integer(afc_int), intent(in) :: level
    character(len=*), intent(in) :: message
    lines = lines + 1
    call expect('log line', level <= AFC_LOG_ITERATIONS .and. len(message) > 0 .and. &
                index(message, achar(0)) == 0)
  end subroutine

  subroutine stop_after_two(iteration, residual, status)
    integer(afc_int), intent(in) :: iteration
    real(dp), intent(in) :: residual
    integer(afc_int), intent(out) :: status
    iterations = iteration
    call expect('residual', residual > 0)
    call afc_destroy(watched, destroy_status)
    status = merge(1_afc_int, 0_afc_int, iteration == 2)
  end subroutine

  subroutine test_log_and_progress()
    real(dp) :: u(n)
    integer :: status

    watched = line_problem('scheme=tvd tolerance=1e-12 verbosity=3')
    call afc_set_log(watched, count_lines)
    call afc_set_progress(watched, stop_after_two)
    lines = 0
    u = x**2
    call afc_step(watched, dt, u, status)
    call expect('stopped', status == AFC_STOPPED .and. iterations == 2 .and. lines > 0)
    call expect('no destruction from a callback', destroy_status == AFC_ERROR_ARGUMENT)

    call afc_set_options(watched, 'verbosity=0')
    call afc_set_log(watched)
    call afc_set_progress(watched)
    iterations = 0
    call afc_step(watched, dt, u, status)
    call expect('callbacks removed', status == AFC_OK .and. iterations == 0)
    call afc_destroy(watched)
  end subroutine

end module
