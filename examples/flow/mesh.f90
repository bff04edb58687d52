! Meshes of quadrilaterals or hexahedra. "Face" means an edge in 2D.
!
! Counted from 0, corner c of a cell lies at the upper end of direction d if bit d - 1 of c is
! set. Sides 2d - 1 and 2d are the lower and the upper end of direction d.
module flow_mesh
  use flow_dense, only: dp
  implicit none
  private
  public :: mesh_t, new_mesh, extruded, unit_square

  type :: mesh_t
    integer :: dim = 0, cells = 0, faces = 0
    real(dp), allocatable :: vertex(:, :)    ! (dim, vertices)
    integer, allocatable :: corner(:, :)     ! (2**dim, cells), the vertices of each cell
    integer, allocatable :: face(:, :)       ! (2*dim, cells), the faces of each cell
    real(dp), allocatable :: centre(:, :)    ! (dim, faces)
    logical, allocatable :: on_boundary(:)   ! (faces)
  end type mesh_t

contains

  function new_mesh(vertex, corner) result(mesh)
    real(dp), intent(in) :: vertex(:, :)
    integer, intent(in) :: corner(:, :)
    type(mesh_t) :: mesh

    mesh%dim = size(vertex, 1)
    mesh%cells = size(corner, 2)
    allocate (mesh%vertex, source=vertex)
    allocate (mesh%corner, source=corner)
    call number_faces(mesh)
    call locate_faces(mesh)
  end function new_mesh

  ! The mesh swept along one more direction, with its vertices repeated at each of `heights`.
  function extruded(base, heights) result(mesh)
    type(mesh_t), intent(in) :: base
    real(dp), intent(in) :: heights(0:)
    type(mesh_t) :: mesh
    real(dp), allocatable :: vertex(:, :)
    integer, allocatable :: corner(:, :)
    integer :: n, layers, k, cell

    n = size(base%vertex, 2)
    layers = ubound(heights, 1)
    allocate (vertex(base%dim + 1, n*(layers + 1)), corner(2**(base%dim + 1), base%cells*layers))
    do k = 0, layers
      vertex(:base%dim, k*n + 1:(k + 1)*n) = base%vertex
      vertex(base%dim + 1, k*n + 1:(k + 1)*n) = heights(k)
    end do
    do k = 0, layers - 1
      do cell = 1, base%cells
        corner(:, k*base%cells + cell) = [base%corner(:, cell), base%corner(:, cell) + n] + k*n
      end do
    end do
    mesh = new_mesh(vertex, corner)
  end function extruded

  function unit_square(n) result(mesh)
    integer, intent(in) :: n
    type(mesh_t) :: mesh
    real(dp) :: ticks(n + 1)
    integer :: i

    ticks = [(real(i, dp)/n, i=0, n)]
    mesh = extruded(new_mesh(reshape(ticks, [1, n + 1]), reshape([(i, i + 1, i=1, n)], [2, n])), &
                    ticks)
  end function unit_square

  pure function side_vertices(mesh, side, cell) result(vertices)
    type(mesh_t), intent(in) :: mesh
    integer, intent(in) :: side, cell
    integer :: vertices(2**(mesh%dim - 1)), c

    vertices = pack(mesh%corner(:, cell), &
                    [(ibits(c, (side - 1)/2, 1) == mod(side - 1, 2), c=0, 2**mesh%dim - 1)])
  end function side_vertices

  ! A face is known by its lowest vertex and the one opposite. Each vertex lists its faces.
  subroutine number_faces(mesh)
    type(mesh_t), intent(inout) :: mesh
    integer, allocatable :: first(:), next(:), opposite(:)
    integer :: vertices(2**(mesh%dim - 1)), cell, side, lowest, across, f

    allocate (mesh%face(2*mesh%dim, mesh%cells))
    allocate (first(size(mesh%vertex, 2)), next(size(mesh%face)), opposite(size(mesh%face)))
    first = 0
    do cell = 1, mesh%cells
      do side = 1, 2*mesh%dim
        vertices = side_vertices(mesh, side, cell)
        lowest = minval(vertices)
        across = vertices(size(vertices) + 1 - minloc(vertices, 1))
        f = first(lowest)
        do while (f /= 0)
          if (opposite(f) == across) exit
          f = next(f)
        end do
        if (f == 0) then
          mesh%faces = mesh%faces + 1
          f = mesh%faces
          opposite(f) = across
          next(f) = first(lowest)
          first(lowest) = f
        end if
        mesh%face(side, cell) = f
      end do
    end do
  end subroutine number_faces

  subroutine locate_faces(mesh)
    type(mesh_t), intent(inout) :: mesh
    integer :: cell, side, f

    allocate (mesh%centre(mesh%dim, mesh%faces))
    allocate (mesh%on_boundary(mesh%faces), source=.false.)
    do cell = 1, mesh%cells
      do side = 1, 2*mesh%dim
        f = mesh%face(side, cell)
        mesh%centre(:, f) = sum(mesh%vertex(:, side_vertices(mesh, side, cell)), 2) &
                            /2**(mesh%dim - 1)
        mesh%on_boundary(f) = .not. mesh%on_boundary(f)   ! inner faces are met twice
      end do
    end do
  end subroutine locate_faces

end module flow_mesh
