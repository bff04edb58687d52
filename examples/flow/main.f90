! Prints the table of one case, and fails if a target is missed.
program flow
  use, intrinsic :: iso_fortran_env, only: error_unit, output_unit
  use flow_cylinder, only: cylinder_t, solve_cylinder
  use flow_dense, only: dp
  use flow_vortex, only: vortex_t, solve_vortex
  implicit none

  character(32) :: name, option
  logical :: missed = .false.

  call get_command_argument(1, name)
  call get_command_argument(2, option)
  if (command_argument_count() > 2) name = ''
  select case (trim(name)//' '//option)
  case ('vortex');            call vortex_table(64)
  case ('vortex coarse');     call vortex_table(32)
  case ('cylinder');          call cylinder_2d_table([16, 32, 64, 128])
  case ('cylinder coarse');   call cylinder_2d_table([16, 32])
  case ('cylinder3d');        call cylinder_3d_table([4, 6, 8])
  case ('cylinder3d coarse'); call cylinder_3d_table([4])
  case default
    write (error_unit, '(a)') 'usage: flow vortex|cylinder|cylinder3d [coarse]'
    stop 2
  end select
  if (missed) stop 1

contains

  subroutine vortex_table(n)
    integer, intent(in) :: n
    character(*), parameter :: names(*) = &
      [character(8) :: 'upwind', 'minmod', 'van_leer', 'mc', 'superbee']
    type(vortex_t) :: plain(size(names)), balanced(size(names))
    integer :: steps, k

    steps = 4*n   ! with much longer steps the iteration stalls on the limiters' kinks
    print '(/, 3(a, i0), a)', 'Standing vortex at t = 3, on ', n, ' x ', n, ' cells, in ', steps, &
      ' steps'
    print '(8x, 2a36)', 'as in the paper', 'balanced by a body force'
    print '(8x, 2(a12, 3a8))', ('iterations', 'energy', 'error', 'peak', k=1, 2)
    do k = 1, size(names)
      plain(k) = solve_vortex(n, steps, options(names(k)), balanced=.false.)
      balanced(k) = solve_vortex(n, steps, options(names(k)), balanced=.true.)
      print '(a8, 2(i12, 3f8.4))', names(k), plain(k), balanced(k)
      flush (output_unit)
    end do
    call expect(falling(-plain%energy), 'the energy rises from upwind to superbee')
    call expect(falling(-balanced%energy), 'so does that of the balanced vortex')
    call expect(abs(balanced(4)%energy - 1) < 0.05_dp, 'with MC it keeps its energy within 5%')
  end subroutine vortex_table

  subroutine cylinder_2d_table(resolutions)
    integer, intent(in) :: resolutions(:)
    real(dp), parameter :: drag = 5.5795_dp, lift = 0.01061_dp
    type(cylinder_t) :: tvd(size(resolutions))

    call cylinder_table(2, resolutions, drag, lift, tvd)
    call expect(falling(abs(tvd%drag - drag)), 'the drag converges toward the reference')
    call expect(falling(abs(tvd%lift - lift)), 'the lift converges toward the reference')
    call expect(all(abs(tvd%drag/drag - 1) < 0.005_dp .or. resolutions < 32), &
                'the drag is within 0.5% from 16,608 edges on')
    call expect(abs(tvd(size(tvd))%lift/lift - 1) < 0.05_dp, 'the last lift is within 5%')
  end subroutine cylinder_2d_table

  subroutine cylinder_3d_table(resolutions)
    integer, intent(in) :: resolutions(:)
    real(dp), parameter :: drag = 6.18_dp, lift = 0.0085_dp
    type(cylinder_t) :: tvd(size(resolutions))

    call cylinder_table(3, resolutions, drag, lift, tvd)
    call expect(all(abs(tvd%drag/drag - 1) < 0.05_dp), 'the drag is within 5%')
  end subroutine cylinder_3d_table

  subroutine cylinder_table(dim, resolutions, drag, lift, tvd)
    integer, intent(in) :: dim, resolutions(:)
    real(dp), intent(in) :: drag, lift
    type(cylinder_t), intent(out) :: tvd(:)
    type(cylinder_t) :: upwind(size(tvd))
    integer :: k

    print '(/, a, i0, a)', 'Flow around a cylinder at Re = 20, in ', dim, 'D'
    print '(10x, 2a32)', 'TVD with the MC limiter', 'upwind'
    print '(a10, 2(a12, 2a10))', merge('edges', 'faces', dim == 2), &
      ('iterations', 'drag', 'lift', k=1, 2)
    do k = 1, size(tvd)
      tvd(k) = solve_cylinder(dim, resolutions(k), options('mc'))
      upwind(k) = solve_cylinder(dim, resolutions(k), options('upwind'))
      print '(i10, 2(i12, f10.4, f10.5))', tvd(k)%faces, tvd(k)%iterations, tvd(k)%drag, &
        tvd(k)%lift, upwind(k)%iterations, upwind(k)%drag, upwind(k)%lift
      flush (output_unit)
    end do
    print '(a10, 12x, f10.4, f10.5)', 'reference', drag, lift
    call expect(all(tvd%divergence < 1e-8_dp), 'mass is conserved in every cell')
    call expect(all(abs(tvd%drag - drag) < abs(upwind%drag - drag)/2), &
                'the limiter at least halves the error of the upwind drag')
  end subroutine cylinder_table

  pure function options(limiter)
    character(*), intent(in) :: limiter
    character(:), allocatable :: options

    options = 'scheme=tvd limiter='//limiter
    if (limiter == 'upwind') options = 'scheme=upwind'
  end function options

  pure logical function falling(values)
    real(dp), intent(in) :: values(:)

    falling = all(values(2:) < values(:size(values) - 1))
  end function falling

  subroutine expect(met, claim)
    logical, intent(in) :: met
    character(*), intent(in) :: claim

    print '(2x, a, 1x, a)', merge('met:   ', 'MISSED:', met), claim
    if (.not. met) missed = .true.
  end subroutine expect

end program flow
