! The standing vortex, a steady solution of Euler's equations (Kuzmin and Turek 2004, section
! 13.4). Whatever energy it loses, the discretisation has dissipated.
module flow_vortex
  use flow_dense, only: dp
  use flow_element, only: face_means
  use flow_mesh, only: mesh_t, unit_square
  use flow_navier_stokes, only: flow_t
  implicit none
  private
  public :: vortex_t, solve_vortex

  real(dp), parameter :: end_time = 3

  type :: vortex_t
    integer :: iterations
    real(dp) :: energy   ! the share of the kinetic energy that is left
    real(dp) :: error    ! of the velocity, relative, in the lumped L2 norm
    real(dp) :: peak     ! the highest speed; the exact one is 1
  end type vortex_t

contains

  ! On n by n cells. If `balanced`, a body force holds the fluid on its circles in place of the
  ! pressure. The exact velocity is the same, and the error is that of the convective term alone.
  function solve_vortex(n, steps, scheme, balanced) result(figures)
    integer, intent(in) :: n, steps
    character(*), intent(in) :: scheme
    logical, intent(in) :: balanced
    type(vortex_t) :: figures
    type(mesh_t) :: mesh
    type(flow_t) :: flow
    real(dp), allocatable :: exact(:, :)
    integer :: step

    mesh = unit_square(n)
    allocate (exact, source=face_means(mesh, vortex))
    call flow%start(mesh, exact, mesh%on_boundary, 0.0_dp, scheme, dt=end_time/steps)
    if (balanced) flow%load = spread(flow%space%mass, 2, 2)*face_means(mesh, centripetal_force)
    do step = 1, steps
      call flow%advance(tolerance=1e-5_dp)
    end do
    call flow%finish()
    figures = vortex_t(flow%iterations, energy=energy(flow%u)/energy(exact), &
                       error=sqrt(energy(flow%u - exact)/energy(exact)), &
                       peak=maxval(norm2(flow%u, 2)))

  contains

    pure real(dp) function energy(u)
      real(dp), intent(in) :: u(:, :)

      energy = sum(flow%space%mass*sum(u**2, 2))/2
    end function energy

  end function solve_vortex

  pure function vortex(x) result(v)
    real(dp), intent(in) :: x(:)
    real(dp) :: v(size(x))

    v = angular_speed(x)*[0.5_dp - x(2), x(1) - 0.5_dp]
  end function vortex

  pure function centripetal_force(x) result(force)
    real(dp), intent(in) :: x(:)
    real(dp) :: force(size(x))

    force = angular_speed(x)**2*(0.5_dp - x)
  end function centripetal_force

  ! The speed is 5r up to r = 0.2, then 2 - 5r, and zero beyond r = 0.4.
  pure real(dp) function angular_speed(x)
    real(dp), intent(in) :: x(:)

    angular_speed = max(2/max(norm2(x - 0.5_dp), 0.2_dp) - 5, 0.0_dp)
  end function angular_speed

end module flow_vortex
