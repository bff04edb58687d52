! The incompressible Navier-Stokes equations, steady or by backward Euler steps:
!
!   M (u - u_old) / dt = L(u) u + f(u) - viscosity A u - grad p + load,   div u = 0.
!
! Defect correction solves them, with the upwind operator L in the preconditioner.
module flow_navier_stokes
  use flow_anderson, only: anderson_t
  use flow_convection, only: convection_t
  use flow_dense, only: dp
  use flow_galerkin, only: galerkin_t, assemble
  use flow_mesh, only: mesh_t
  use flow_oseen, only: oseen_t
  implicit none
  private
  public :: flow_t

  integer, parameter :: max_iterations = 500
  real(dp), parameter :: stale = 0.3_dp   ! the relative change of u that calls for new factors

  type :: flow_t
    type(galerkin_t) :: space
    real(dp), allocatable :: u(:, :), p(:)
    real(dp), allocatable :: load(:, :)   ! zero after `start`
    integer :: iterations = 0
    real(dp), private :: viscosity = 0, inverse_dt = 0
    real(dp), allocatable, private :: u_factorised(:, :)
    type(convection_t), private :: convection
    type(oseen_t), private :: oseen
  contains
    procedure :: start, advance, forces, finish
  end type flow_t

contains

  ! The velocity keeps its initial values on the `fixed` faces; the rest of the boundary is a free
  ! outflow. `scheme` holds libafc's options. Without dt the flow is steady.
  subroutine start(flow, mesh, u, fixed, viscosity, scheme, dt)
    class(flow_t), intent(out) :: flow
    type(mesh_t), intent(in) :: mesh
    real(dp), intent(in) :: u(:, :), viscosity
    logical, intent(in) :: fixed(:)
    character(*), intent(in) :: scheme
    real(dp), intent(in), optional :: dt

    call assemble(flow%space, mesh)
    call flow%convection%start(flow%space%pattern, scheme)
    call flow%oseen%prepare(flow%space, fixed)
    flow%u = u
    allocate (flow%p(mesh%cells), flow%load(mesh%faces, mesh%dim), &
              flow%u_factorised(mesh%faces, mesh%dim), source=0.0_dp)
    flow%viscosity = viscosity
    if (present(dt)) flow%inverse_dt = 1/dt
  end subroutine start

  ! Goes to the next time level, or to the steady state, until |correction| < tolerance |u|.
  subroutine advance(flow, tolerance)
    class(flow_t), intent(inout) :: flow
    real(dp), intent(in) :: tolerance
    real(dp), allocatable :: u_old(:, :), residual(:, :), u_change(:, :), p_change(:), state(:)
    type(anderson_t) :: anderson
    integer :: iteration, n

    n = size(flow%u)
    allocate (u_old, residual, u_change, source=flow%u)
    allocate (p_change(size(flow%p)), state(n + size(flow%p)))
    do iteration = 1, max_iterations
      flow%iterations = flow%iterations + 1
      call flow%forces(residual)
      residual = residual - flow%inverse_dt*spread(flow%space%mass, 2, size(u_old, 2)) &
                 *(flow%u - u_old)
      if (norm2(flow%u - flow%u_factorised) >= stale*norm2(flow%u)) then
        call factorise(flow)
        call anderson%restart()
      end if
      call flow%oseen%solve(flow%space, flow%u, residual, u_change, p_change)
      state(:n) = reshape(flow%u + u_change, [n])
      state(n + 1:) = flow%p + p_change
      call anderson%mix(reshape(u_change, [n]), state)
      flow%u = reshape(state(:n), shape(flow%u))
      flow%p = state(n + 1:)
      if (norm2(u_change) <= tolerance*norm2(flow%u)) return
    end do
    error stop 'The flow solver did not converge.'
  end subroutine advance

  ! The right-hand side of the momentum equation. On a wall it is the force on that face.
  subroutine forces(flow, force)
    class(flow_t), intent(inout) :: flow
    real(dp), intent(out) :: force(:, :)
    integer :: d

    call flow%convection%update(flow%space%convection_matrix(flow%u))
    force = flow%space%pressure_force(flow%p) + flow%load
    do d = 1, size(force, 2)
      force(:, d) = force(:, d) + flow%convection%antidiffusion(flow%u(:, d)) &
                    + flow%space%pattern%times(linear_part(flow), flow%u(:, d))
    end do
  end subroutine forces

  pure function linear_part(flow) result(matrix)
    type(flow_t), intent(in) :: flow
    real(dp) :: matrix(flow%space%pattern%entries)

    matrix = flow%convection%low_order - flow%viscosity*flow%space%stiffness
  end function linear_part

  subroutine factorise(flow)
    type(flow_t), intent(inout) :: flow

    call flow%oseen%factorise(flow%space, -linear_part(flow), flow%inverse_dt*flow%space%mass)
    flow%u_factorised = flow%u
  end subroutine factorise

  subroutine finish(flow)
    class(flow_t), intent(inout) :: flow

    call flow%convection%finish()
    call flow%oseen%release()
  end subroutine finish

end module flow_navier_stokes
