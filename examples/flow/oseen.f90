! Solves  A du + grad dp = r,  div (u + du) = -dp / penalty,  where one matrix A acts on every
! velocity component. The pressure is constant in a cell, so the penalty eliminates it without
! widening the stencil. It disturbs only the correction: dp = 0 implies div u = 0.
module flow_oseen
  use flow_dense, only: dp
  use flow_galerkin, only: galerkin_t
  use flow_sparse, only: pattern_t, cell_pattern
  use flow_umfpack, only: lu_t
  implicit none
  private
  public :: oseen_t

  real(dp), parameter :: penalty = 1e4_dp   ! far above viscosity, and speed times length

  type :: oseen_t
    private
    type(pattern_t) :: pattern   ! of all components, one after the other
    logical, allocatable :: fixed(:)
    real(dp), allocatable :: grad_div(:)
    type(lu_t) :: lu
  contains
    procedure :: prepare, factorise, solve, release
  end type oseen_t

contains

  ! du is zero on the `fixed` faces.
  subroutine prepare(self, space, fixed)
    class(oseen_t), intent(out) :: self
    type(galerkin_t), intent(in) :: space
    logical, intent(in) :: fixed(:)
    integer, allocatable :: unknowns(:, :)
    integer :: slots(2*space%mesh%dim**2), cell, d, j
    real(dp) :: normals(2*space%mesh%dim**2)

    associate (mesh => space%mesh)
      self%fixed = [(fixed, d=1, mesh%dim)]
      allocate (unknowns(size(slots), mesh%cells))
      do cell = 1, mesh%cells
        unknowns(:, cell) = [(mesh%face(:, cell) + d*mesh%faces, d=0, mesh%dim - 1)]
      end do
      self%pattern = cell_pattern(unknowns)
      allocate (self%grad_div(self%pattern%entries), source=0.0_dp)
      do cell = 1, mesh%cells
        normals = [space%normal(:, :, cell)]
        do j = 1, size(slots)
          slots = self%pattern%find(unknowns(:, cell), unknowns(j, cell))
          self%grad_div(slots) = self%grad_div(slots) + normals*normals(j)/space%volume(cell)
        end do
      end do
    end associate
    call self%lu%analyse(self%pattern)
  end subroutine prepare

  ! A = matrix + diag(diagonal)
  subroutine factorise(self, space, matrix, diagonal)
    class(oseen_t), intent(inout) :: self
    type(galerkin_t), intent(in) :: space
    real(dp), intent(in) :: matrix(:), diagonal(:)
    real(dp), allocatable :: values(:)
    integer :: offset, i, j, k, slot

    allocate (values, source=penalty*self%grad_div)
    do offset = 0, self%pattern%rows - 1, space%mesh%faces
      do i = 1, space%mesh%faces
        do k = space%pattern%row_start(i), space%pattern%row_start(i + 1) - 1
          j = space%pattern%column(k)
          slot = self%pattern%find(offset + i, offset + j)
          values(slot) = values(slot) + matrix(k) + merge(diagonal(i), 0.0_dp, i == j)
        end do
      end do
    end do
    do i = 1, self%pattern%rows
      do k = self%pattern%row_start(i), self%pattern%row_start(i + 1) - 1
        j = self%pattern%column(k)
        if (self%fixed(i) .or. self%fixed(j)) values(k) = merge(1, 0, i == j)
      end do
    end do
    call self%lu%factorise(values)
  end subroutine factorise

  subroutine solve(self, space, u, r, u_change, p_change)
    class(oseen_t), intent(in) :: self
    type(galerkin_t), intent(in) :: space
    real(dp), intent(in) :: u(:, :), r(:, :)
    real(dp), intent(out) :: u_change(:, :), p_change(:)
    real(dp) :: rhs(size(u))

    rhs = reshape(r - penalty*space%pressure_force(space%divergence(u)), [size(u)])
    where (self%fixed) rhs = 0
    call self%lu%solve(rhs, u_change)
    p_change = -penalty*space%divergence(u + u_change)
  end subroutine solve

  subroutine release(self)
    class(oseen_t), intent(inout) :: self

    call self%lu%release()
  end subroutine release

end module flow_oseen
