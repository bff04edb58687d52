! The host's own part: bilinear elements on the unit square, assembled into compressed rows.
module rotation_square
  use, intrinsic :: iso_fortran_env, only: dp => real64
  implicit none
  private
  public :: square, assembled

  ! Node (i, j), counted from 0, has the number 1 + i + j (cells + 1).
  type :: square
    integer :: cells
    real(dp), allocatable :: xy(:, :)
    integer, allocatable :: row_ptr(:), col_idx(:)
    real(dp), allocatable :: mass(:), gradient_x(:), gradient_y(:)
  end type

contains

  ! Each basis function is a product of two hat functions, and so is each integral.
  function assembled(cells) result(mesh)
    integer, intent(in) :: cells
    type(square) :: mesh
    integer :: i, j, k, l, node, entry, nodes, entries

    nodes = (cells + 1)**2
    entries = (3*cells + 1)**2
    mesh%cells = cells
    allocate (mesh%xy(2, nodes), mesh%row_ptr(nodes + 1), mesh%col_idx(entries), &
              mesh%mass(entries), mesh%gradient_x(entries), mesh%gradient_y(entries))
    entry = 0
    do j = 0, cells
      do i = 0, cells
        node = 1 + i + j*(cells + 1)
        mesh%xy(:, node) = [i, j]/real(cells, dp)
        mesh%row_ptr(node) = entry + 1
        do l = max(j - 1, 0), min(j + 1, cells)
          do k = max(i - 1, 0), min(i + 1, cells)
            entry = entry + 1
            mesh%col_idx(entry) = 1 + k + l*(cells + 1)
            mesh%mass(entry) = hat_hat(i, k)*hat_hat(j, l)
            mesh%gradient_x(entry) = hat_slope(i, k)*hat_hat(j, l)
            mesh%gradient_y(entry) = hat_hat(i, k)*hat_slope(j, l)
          end do
        end do
      end do
    end do
    mesh%row_ptr(nodes + 1) = entry + 1

  contains

    ! The integral of hat a times hat b
    real(dp) function hat_hat(a, b)
      integer, intent(in) :: a, b
      hat_hat = 1/(6.0_dp*cells)
      if (a == b) hat_hat = 2*count([a > 0, a < cells])*hat_hat
    end function

    ! The integral of hat a times the derivative of hat b
    real(dp) function hat_slope(a, b)
      integer, intent(in) :: a, b
      hat_slope = (b - a)/2.0_dp
      if (a == b) hat_slope = (count([a > 0]) - count([a < cells]))/2.0_dp
    end function

  end function

end module
