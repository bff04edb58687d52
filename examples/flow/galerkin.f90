! The Galerkin operators for Rannacher-Turek velocities u(face, component) and pressures p(cell).
module flow_galerkin
  use flow_dense, only: dp
  use flow_element, only: gauss_points, tabulate_basis
  use flow_mesh, only: mesh_t
  use flow_sparse, only: pattern_t, cell_pattern
  implicit none
  private
  public :: galerkin_t, assemble

  type :: galerkin_t
    type(mesh_t) :: mesh
    type(pattern_t) :: pattern                 ! of one velocity component
    real(dp), allocatable :: volume(:)         ! (cells)
    real(dp), allocatable :: mass(:)           ! (faces), lumped
    real(dp), allocatable :: stiffness(:)      ! (entries)
    real(dp), allocatable :: normal(:, :, :)   ! (sides, dim, cells), outward, times the area
    ! Kept because the convection matrix is assembled in every iteration
    integer, allocatable, private :: slot(:, :, :)
    real(dp), allocatable, private :: weight(:, :), phi(:, :, :), gradient(:, :, :, :)
  contains
    procedure :: convection_matrix, divergence, pressure_force
  end type galerkin_t

contains

  subroutine assemble(self, mesh)
    type(galerkin_t), intent(out) :: self
    type(mesh_t), intent(in) :: mesh
    integer :: sides, points, cell, q, j

    sides = 2*mesh%dim
    points = gauss_points**mesh%dim
    self%mesh = mesh
    self%pattern = cell_pattern(mesh%face)
    allocate (self%slot(sides, sides, mesh%cells), self%weight(points, mesh%cells), &
              self%phi(sides, points, mesh%cells), &
              self%gradient(mesh%dim, sides, points, mesh%cells))
    allocate (self%volume(mesh%cells), self%mass(mesh%faces), &
              self%stiffness(self%pattern%entries), self%normal(sides, mesh%dim, mesh%cells), &
              source=0.0_dp)
    do cell = 1, mesh%cells
      associate (faces => mesh%face(:, cell), slot => self%slot(:, :, cell), &
                 w => self%weight(:, cell), phi => self%phi(:, :, cell), &
                 gradient => self%gradient(:, :, :, cell))
        call tabulate_basis(mesh%vertex(:, mesh%corner(:, cell)), w, phi, gradient)
        self%volume(cell) = sum(w)
        self%mass(faces) = self%mass(faces) + matmul(phi, w)
        do j = 1, sides
          slot(:, j) = self%pattern%find(faces, faces(j))
          self%normal(j, :, cell) = matmul(gradient(:, j, :), w)
          do q = 1, points
            self%stiffness(slot(:, j)) = self%stiffness(slot(:, j)) &
                                         + w(q)*matmul(gradient(:, j, q), gradient(:, :, q))
          end do
        end do
      end associate
    end do
  end subroutine assemble

  ! k_ij = -integral of phi_i (u . grad phi_j), cell by cell
  pure function convection_matrix(self, u) result(k)
    class(galerkin_t), intent(in) :: self
    real(dp), intent(in) :: u(:, :)
    real(dp) :: k(self%pattern%entries)
    real(dp) :: local(2*size(u, 2), 2*size(u, 2)), u_cell(2*size(u, 2), size(u, 2)), v(size(u, 2))
    integer :: cell, q, d, i, j

    k = 0
    do cell = 1, self%mesh%cells
      u_cell = u(self%mesh%face(:, cell), :)
      local = 0
      do q = 1, size(self%weight, 1)
        do d = 1, size(v)
          v(d) = self%weight(q, cell)*dot_product(self%phi(:, q, cell), u_cell(:, d))
        end do
        do j = 1, size(local, 2)
          local(:, j) = local(:, j) &
                        - self%phi(:, q, cell)*dot_product(v, self%gradient(:, j, q, cell))
        end do
      end do
      do j = 1, size(local, 2)
        do i = 1, size(local, 1)
          k(self%slot(i, j, cell)) = k(self%slot(i, j, cell)) + local(i, j)
        end do
      end do
    end do
  end function convection_matrix

  ! The mean of div u in each cell
  pure function divergence(self, u)
    class(galerkin_t), intent(in) :: self
    real(dp), intent(in) :: u(:, :)
    real(dp) :: divergence(self%mesh%cells)
    integer :: cell

    do cell = 1, self%mesh%cells
      divergence(cell) = sum(self%normal(:, :, cell)*u(self%mesh%face(:, cell), :)) &
                         /self%volume(cell)
    end do
  end function divergence

  ! The integrals of p grad phi_i
  pure function pressure_force(self, p) result(force)
    class(galerkin_t), intent(in) :: self
    real(dp), intent(in) :: p(:)
    real(dp) :: force(self%mesh%faces, self%mesh%dim)
    integer :: cell, side, f

    force = 0
    do cell = 1, self%mesh%cells
      do side = 1, 2*self%mesh%dim
        f = self%mesh%face(side, cell)
        force(f, :) = force(f, :) + p(cell)*self%normal(side, :, cell)
      end do
    end do
  end function pressure_force

end module flow_galerkin
