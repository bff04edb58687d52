! Solid body rotation: a slotted cylinder, a cone and a hump go once round the unit square, and
! should come back unchanged. Usage: rotation [CELLS [STEPS]]
program rotation
  use, intrinsic :: iso_fortran_env, only: dp => real64, error_unit, output_unit
  use afc
  use rotation_picture, only: write_picture
  use rotation_square, only: assembled, square
  use rotation_vtk, only: write_vtk
  implicit none

  real(dp), parameter :: pi = acos(-1.0_dp)
  character(len=8), parameter :: schemes(3) = ['galerkin', 'upwind  ', 'fct     ']
  integer :: cells, steps

  if (command_argument_count() > 2) call explain_usage()
  cells = argument(1, default=128, least=8, most=4096)
  steps = argument(2, default=16*cells, least=1, most=huge(steps))
  call compare_schemes(assembled(cells))

contains

  subroutine compare_schemes(mesh)
    type(square), intent(in) :: mesh
    real(dp), allocatable :: exact(:), u(:, :), lumped_mass(:)
    real(dp) :: inflow(3), mass_change(3)
    type(afc_problem) :: problem
    integer :: k, status

    print '(a, i0, a, i0, a, i0, a, /)', 'Solid body rotation: ', cells, ' x ', cells, &
      ' bilinear elements, ', steps, ' Crank-Nicolson steps'
    allocate (exact, source=bodies(mesh%xy(1, :), mesh%xy(2, :)))
    allocate (u(size(exact), 3), lumped_mass(size(exact)))
    problem = transport_problem(mesh)
    do k = 1, 3
      u(:, k) = exact
      call revolve(problem, schemes(k), u(:, k), inflow(k))
    end do
    call afc_get_lumped_mass(problem, lumped_mass, status)
    call check(status)
    call afc_destroy(problem)

    mass_change = [(sum(lumped_mass*(u(:, k) - exact)), k=1, 3)]
    print '(/, a24, 3a13)', '', adjustr(schemes)
    call print_row('L1 error', [(sum(lumped_mass*abs(u(:, k) - exact)), k=1, 3)])
    call print_row('L2 error', [(sqrt(sum(lumped_mass*(u(:, k) - exact)**2)), k=1, 3)])
    call print_row('minimum (exact: 0)', minval(u, 1))
    call print_row('maximum (exact: 1)', maxval(u, 1))
    call print_row('mass gained', mass_change)
    call print_row('through the boundary', inflow)
    call print_row('mass balance', mass_change - inflow)

    call write_vtk('rotation.vtk', cells, [schemes, 'exact   '], &
                   reshape([u, exact], [size(exact), 4]))
    call write_picture('rotation.png', cells, ['GALERKIN', 'UPWIND  ', 'FCT     '], u, exact)
    print '(/, a)', 'Wrote rotation.vtk and rotation.png'
  end subroutine

  function transport_problem(mesh) result(problem)
    type(square), intent(in) :: mesh
    type(afc_problem) :: problem
    real(dp), allocatable :: velocity(:, :)
    integer, allocatable :: inlet(:)
    integer :: i, status

    allocate (velocity, mold=mesh%xy)
    velocity(1, :) = 0.5_dp - mesh%xy(2, :)
    velocity(2, :) = mesh%xy(1, :) - 0.5_dp
    inlet = pack([(i, i=1, size(velocity, 2))], &
                 any(mesh%xy <= 0 .and. velocity > 0 .or. mesh%xy >= 1 .and. velocity < 0, 1))

    call afc_create(problem, mesh%row_ptr, mesh%col_idx, status)
    call check(status)
    call afc_set_matrix(problem, AFC_MASS, 1.0_dp, mesh%mass, status)
    call check(status)
    call afc_set_matrix(problem, AFC_GRADIENT_X, 1.0_dp, mesh%gradient_x, status)
    call check(status)
    call afc_set_matrix(problem, AFC_GRADIENT_Y, 1.0_dp, mesh%gradient_y, status)
    call check(status)
    call afc_set_velocity(problem, velocity, status)
    call check(status)
    call afc_set_dirichlet(problem, inlet, spread(0.0_dp, 1, size(inlet)), status)
    call check(status)
  end function

  ! One revolution, and the mass that came in through the boundary meanwhile.
  subroutine revolve(problem, scheme, u, inflow)
    type(afc_problem), intent(in) :: problem
    character(len=*), intent(in) :: scheme
    real(dp), intent(inout) :: u(:)
    real(dp), intent(out) :: inflow
    integer, parameter :: marks = 40
    integer :: step, shown, status

    call afc_set_options(problem, 'scheme='//scheme, status)
    call check(status)
    write (output_unit, '(a, 1x)', advance='no') scheme
    inflow = 0
    shown = 0
    do step = 1, steps
      call afc_step(problem, 2*pi/steps, u, status)
      call check(status)
      inflow = inflow + figure(problem, 'mass_dirichlet_inflow') - figure(problem, 'mass_outflow')
      do while (shown < int(real(step, dp)/steps*marks))
        write (output_unit, '(a)', advance='no') '.'
        flush (output_unit)
        shown = shown + 1
      end do
    end do
    write (output_unit, '(a)') ' done'
  end subroutine

  real(dp) function figure(problem, name)
    type(afc_problem), intent(in) :: problem
    character(len=*), intent(in) :: name
    integer :: status
    call afc_get_real(problem, name, figure, status)
    call check(status)
  end function

  ! LeVeque's three bodies, each within a circle of radius 0.15
  elemental real(dp) function bodies(x, y)
    real(dp), intent(in) :: x, y
    real(dp) :: cylinder, cone, hump
    cylinder = hypot(x - 0.5_dp, y - 0.75_dp)/0.15_dp
    cone = hypot(x - 0.5_dp, y - 0.25_dp)/0.15_dp
    hump = hypot(x - 0.25_dp, y - 0.5_dp)/0.15_dp
    bodies = 0
    if (cylinder <= 1 .and. (abs(x - 0.5_dp) >= 0.025_dp .or. y >= 0.85_dp)) bodies = 1
    if (cone <= 1) bodies = 1 - cone
    if (hump <= 1) bodies = (1 + cos(pi*hump))/4
  end function

  subroutine check(status)
    integer, intent(in) :: status
    if (status /= AFC_OK) write (error_unit, '(a)') afc_last_error()
    if (status < 0) stop 1
  end subroutine

  subroutine print_row(title, values)
    character(len=*), intent(in) :: title
    real(dp), intent(in) :: values(:)
    character(len=24) :: padded
    padded = title
    ! Two digits must hold the exponent.
    print '(a, *(es13.3))', padded, merge(values, 0.0_dp, abs(values) > 1e-99_dp)
  end subroutine

  integer function argument(position, default, least, most)
    integer, intent(in) :: position, default, least, most
    character(len=20) :: text
    integer :: failure
    argument = default
    if (position > command_argument_count()) return
    call get_command_argument(position, text)
    read (text, '(i20)', iostat=failure) argument
    if (failure /= 0 .or. argument < least .or. argument > most) call explain_usage()
  end function

  subroutine explain_usage()
    write (error_unit, '(a)') 'Usage: rotation [CELLS [STEPS]]', &
      'CELLS is from 8 to 4096 on a side (default 128), and STEPS is by default 16 times that.'
    stop 2
  end subroutine

end program
