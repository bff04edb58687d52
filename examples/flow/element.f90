! The nonparametric Rannacher-Turek element. Its unknowns are means over faces, and its space is
! spanned by 1, s_d and s_d**2 - s_(d+1)**2, in affine coordinates s along the cell's own axes.
module flow_element
  use flow_dense, only: dp, invert
  use flow_mesh, only: mesh_t
  implicit none
  private
  public :: gauss_points, tabulate_basis, face_means

  ! For each direction
  integer, parameter :: gauss_points = 3
  real(dp), parameter :: gauss_point(0:*) = [-sqrt(0.6_dp), 0.0_dp, sqrt(0.6_dp)]
  real(dp), parameter :: gauss_weight(0:*) = [5, 8, 5]/9.0_dp

  abstract interface
    pure function vector_field(x) result(v)
      import :: dp
      real(dp), intent(in) :: x(:)
      real(dp) :: v(size(x))
    end function vector_field
  end interface

contains

  ! The basis of one cell at its gauss_points**dim quadrature points.
  pure subroutine tabulate_basis(corners, weight, phi, gradient)
    real(dp), intent(in) :: corners(:, :)        ! (dim, corners)
    real(dp), intent(out) :: weight(:)           ! (points)
    real(dp), intent(out) :: phi(:, :)           ! (sides, points)
    real(dp), intent(out) :: gradient(:, :, :)   ! (dim, sides, points)
    real(dp), dimension(size(corners, 1)) :: origin, s
    real(dp), dimension(size(corners, 1), size(corners, 1)) :: axes, to_local
    real(dp), dimension(size(phi, 1), size(phi, 1)) :: means, coefficients
    real(dp) :: x(size(corners, 1), size(weight))
    integer :: side, q

    s = 0
    call map_point(corners, s, origin, axes)
    call invert(axes, to_local)
    means = 0
    do side = 1, size(phi, 1)
      call quadrature(corners, side, x, weight)
      do q = 1, size(weight)/gauss_points
        s = matmul(to_local, x(:, q) - origin)
        means(side, :) = means(side, :) + weight(q)*monomials(s)
      end do
    end do
    call invert(means, coefficients)

    call quadrature(corners, 0, x, weight)
    do q = 1, size(weight)
      s = matmul(to_local, x(:, q) - origin)
      phi(:, q) = matmul(monomials(s), coefficients)
      gradient(:, :, q) = matmul(transpose(to_local), matmul(monomial_gradients(s), coefficients))
    end do
  end subroutine tabulate_basis

  ! The interpolant of a field, as u(face, component).
  function face_means(mesh, field) result(u)
    type(mesh_t), intent(in) :: mesh
    procedure(vector_field) :: field
    real(dp) :: u(mesh%faces, mesh%dim)
    real(dp) :: weight(gauss_points**(mesh%dim - 1)), x(mesh%dim, gauss_points**(mesh%dim - 1))
    integer :: cell, side, f, q

    do cell = 1, mesh%cells
      do side = 1, 2*mesh%dim
        call quadrature(mesh%vertex(:, mesh%corner(:, cell)), side, x, weight)
        f = mesh%face(side, cell)
        u(f, :) = 0
        do q = 1, size(weight)
          u(f, :) = u(f, :) + weight(q)*field(x(:, q))
        end do
      end do
    end do
  end function face_means

  pure function monomials(s)
    real(dp), intent(in) :: s(:)
    real(dp) :: monomials(2*size(s))

    monomials(1) = 1
    monomials(2:size(s) + 1) = s
    monomials(size(s) + 2:) = s(:size(s) - 1)**2 - s(2:)**2
  end function monomials

  pure function monomial_gradients(s) result(g)
    real(dp), intent(in) :: s(:)
    real(dp) :: g(size(s), 2*size(s))
    integer :: d

    g = 0
    do d = 1, size(s)
      g(d, 1 + d) = 1
      if (d < size(s)) g(d:d + 1, size(s) + 1 + d) = [2*s(d), -2*s(d + 1)]
    end do
  end function monomial_gradients

  ! Gauss's rule for the integral over a cell (side = 0), or for the mean over one of its sides.
  pure subroutine quadrature(corners, side, x, weight)
    real(dp), intent(in) :: corners(:, :)
    integer, intent(in) :: side
    real(dp), intent(out) :: x(:, :), weight(:)
    real(dp), dimension(size(x, 1), size(x, 1)) :: jacobian, inverse
    real(dp) :: reference(size(x, 1)), volume
    integer :: normal, points, q, d, digits

    normal = (side + 1)/2
    points = gauss_points**(size(x, 1) - min(side, 1))
    do q = 1, points
      digits = q - 1
      weight(q) = 1
      do d = 1, size(x, 1)
        if (d == normal) then
          reference(d) = (-1)**side
        else
          reference(d) = gauss_point(mod(digits, gauss_points))
          weight(q) = weight(q)*gauss_weight(mod(digits, gauss_points))
          digits = digits/gauss_points
        end if
      end do
      call map_point(corners, reference, x(:, q), jacobian)
      call invert(jacobian, inverse, volume)
      weight(q) = weight(q)*volume
      if (side > 0) weight(q) = weight(q)*norm2(inverse(normal, :))   ! Nanson's formula
    end do
    if (side > 0) weight(:points) = weight(:points)/sum(weight(:points))
  end subroutine quadrature

  ! The multilinear map from [-1, 1]**dim to the cell.
  pure subroutine map_point(corners, reference, x, jacobian)
    real(dp), intent(in) :: corners(:, :), reference(:)
    real(dp), intent(out) :: x(:), jacobian(:, :)
    real(dp) :: slope(size(x)), factor(size(x))
    integer :: c, d

    x = 0
    jacobian = 0
    do c = 1, size(corners, 2)
      do d = 1, size(x)
        slope(d) = ibits(c - 1, d - 1, 1) - 0.5_dp
      end do
      factor = 0.5_dp + slope*reference
      x = x + product(factor)*corners(:, c)
      do d = 1, size(x)
        jacobian(:, d) = jacobian(:, d) &
                         + product(factor(:d - 1))*slope(d)*product(factor(d + 1:))*corners(:, c)
      end do
    end do
  end subroutine map_point

end module flow_element
