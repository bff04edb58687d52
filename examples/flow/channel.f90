! The channel with a cylinder of the DFG benchmarks 2D-1 and 3D-1Z, and its meshes.
!
!   +--------+---------+--------------------+
!   | inlet  |  ring   |        wake        |
!   | (3D)   |    O    |                    |
!   +--------+---------+--------------------+
module flow_channel
  use flow_dense, only: dp
  use flow_mesh, only: mesh_t, new_mesh, extruded
  implicit none
  private
  public :: channel_mesh, height, diameter, length, axis

  real(dp), parameter :: height = 0.41_dp, diameter = 0.1_dp
  ! The last index is the dimension.
  real(dp), parameter :: length(2:3) = [2.2_dp, 2.5_dp]
  real(dp), parameter :: axis(2, 2:3) = reshape([0.2_dp, 0.2_dp, 0.5_dp, 0.2_dp], [2, 2])
  real(dp), parameter :: pi = acos(-1.0_dp)

  type :: blocks_t
    integer :: vertices = 0, cells = 0
    real(dp), allocatable :: vertex(:, :)
    integer, allocatable :: corner(:, :)
  end type blocks_t

contains

  ! A mesh with n cells across the channel.
  function channel_mesh(dim, n) result(mesh)
    integer, intent(in) :: dim, n
    type(mesh_t) :: mesh
    type(blocks_t) :: blocks
    integer :: rim(0:4*n), layers, wake, inlet, k

    layers = 5*n/4
    wake = merge(3*n, 3*n/2, dim == 2)
    inlet = merge(0, n/2, dim == 2)
    allocate (blocks%vertex(2, 4*n*(layers + 1) + (n + 1)*(wake + inlet)))
    allocate (blocks%corner(4, n*(4*layers + wake + inlet)))
    call add_ring(blocks, axis(:, dim), n, layers, rim)
    call add_strip(blocks, rim(0:n), length(dim), wake, growth=8.0_dp)
    if (inlet > 0) call add_strip(blocks, rim(2*n:3*n), 0.0_dp, inlet, growth=2.0_dp)
    mesh = new_mesh(blocks%vertex, blocks%corner)
    if (dim == 3) mesh = extruded(mesh, [(height*k/n, k=0, n)])
  end function channel_mesh

  ! Fills the square around the cylinder. `rim` returns the vertices on the square,
  ! anticlockwise from its lower right corner.
  subroutine add_ring(blocks, centre, n, layers, rim)
    type(blocks_t), intent(inout) :: blocks
    real(dp), intent(in) :: centre(2)
    integer, intent(in) :: n, layers
    integer, intent(out) :: rim(0:4*n)
    real(dp), parameter :: square(2, 0:4) = height*reshape([1, 0, 1, 1, 0, 1, 0, 0, 1, 0], [2, 5])
    integer :: grid(0:layers, 0:4*n), i
    real(dp) :: angle, along, outer(2)

    do i = 0, 4*n - 1
      angle = pi/2*i/n - pi/4
      along = real(mod(i, n), dp)/n
      outer = centre - centre(2) + (1 - along)*square(:, i/n) + along*square(:, i/n + 1)
      call add_line(blocks, centre + diameter/2*[cos(angle), sin(angle)], outer, 8.0_dp, 0, &
                    grid(:, i))
    end do
    grid(:, 4*n) = grid(:, 0)
    call add_cells(blocks, grid)
    rim = grid(layers, :)
  end subroutine add_ring

  ! Fills the channel from the existing vertices `start` to x = x_end.
  subroutine add_strip(blocks, start, x_end, columns, growth)
    type(blocks_t), intent(inout) :: blocks
    integer, intent(in) :: start(:), columns
    real(dp), intent(in) :: x_end, growth
    integer :: grid(0:columns, size(start)), i
    real(dp) :: from(2)

    grid(0, :) = start
    do i = 1, size(start)
      from = blocks%vertex(:, start(i))
      call add_line(blocks, from, [x_end, from(2)], growth, 1, grid(1:, i))
    end do
    call add_cells(blocks, grid)
  end subroutine add_strip

  ! New vertices on a line whose spacing grows by the factor `growth` from end to end.
  subroutine add_line(blocks, from, to, growth, first, numbers)
    type(blocks_t), intent(inout) :: blocks
    real(dp), intent(in) :: from(2), to(2), growth
    integer, intent(in) :: first
    integer, intent(out) :: numbers(first:)
    real(dp) :: along
    integer :: k

    do k = first, ubound(numbers, 1)
      along = (growth**(real(k, dp)/ubound(numbers, 1)) - 1)/(growth - 1)
      blocks%vertices = blocks%vertices + 1
      blocks%vertex(:, blocks%vertices) = (1 - along)*from + along*to
      numbers(k) = blocks%vertices
    end do
  end subroutine add_line

  subroutine add_cells(blocks, grid)
    type(blocks_t), intent(inout) :: blocks
    integer, intent(in) :: grid(:, :)
    integer :: i, j

    do j = 1, size(grid, 2) - 1
      do i = 1, size(grid, 1) - 1
        blocks%cells = blocks%cells + 1
        blocks%corner(:, blocks%cells) = [grid(i:i + 1, j), grid(i:i + 1, j + 1)]
      end do
    end do
  end subroutine add_cells

end module flow_channel
