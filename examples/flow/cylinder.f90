! Steady flow around a cylinder at Re = 20, in 2D or 3D (Kuzmin and Turek 2004, section 13.5).
module flow_cylinder
  use flow_channel, only: channel_mesh, height, diameter, length, axis
  use flow_dense, only: dp
  use flow_element, only: face_means
  use flow_mesh, only: mesh_t
  use flow_navier_stokes, only: flow_t
  implicit none
  private
  public :: cylinder_t, solve_cylinder

  real(dp), parameter :: viscosity = 1e-3_dp, mean_speed = 0.2_dp

  type :: cylinder_t
    integer :: faces, iterations
    real(dp) :: drag, lift
    real(dp) :: divergence   ! the largest in a cell, in units of mean_speed / diameter
  end type cylinder_t

contains

  ! On a mesh with n cells across the channel.
  function solve_cylinder(dim, n, scheme) result(figures)
    integer, intent(in) :: dim, n
    character(*), intent(in) :: scheme
    type(cylinder_t) :: figures
    type(mesh_t) :: mesh
    type(flow_t) :: flow
    real(dp), allocatable :: u(:, :), force(:, :)
    logical, allocatable :: inflow(:), outflow(:), cylinder(:)
    real(dp), parameter :: rounding = 1e-12_dp
    real(dp) :: unit_force

    mesh = channel_mesh(dim, n)
    allocate (inflow(mesh%faces), outflow(mesh%faces), cylinder(mesh%faces))
    associate (x => mesh%centre(1, :), y => mesh%centre(2, :))
      inflow = x < rounding
      outflow = x > length(dim) - rounding
      cylinder = mesh%on_boundary .and. hypot(x - axis(1, dim), y - axis(2, dim)) < diameter/2
    end associate
    allocate (u(mesh%faces, dim), force(mesh%faces, dim))
    u = face_means(mesh, parabolic_profile)
    where (mesh%on_boundary .and. .not. (inflow .or. outflow)) u(:, 1) = 0

    call flow%start(mesh, u, mesh%on_boundary .and. .not. outflow, viscosity, scheme)
    call flow%advance(tolerance=1e-7_dp)
    call flow%forces(force)
    call flow%finish()

    unit_force = mean_speed**2/2*diameter*height**(dim - 2)
    figures = cylinder_t(mesh%faces, flow%iterations, &
                         drag=sum(force(:, 1), cylinder)/unit_force, &
                         lift=sum(force(:, 2), cylinder)/unit_force, &
                         divergence=maxval(abs(flow%space%divergence(flow%u)))*diameter/mean_speed)
  end function solve_cylinder

  pure function parabolic_profile(x) result(v)
    real(dp), intent(in) :: x(:)
    real(dp) :: v(size(x))

    v = 0
    v(1) = mean_speed*product(6*x(2:)*(height - x(2:))/height**2)
  end function parabolic_profile

end module flow_cylinder
