! The working precision, and small dense matrices.
module flow_dense
  use, intrinsic :: iso_c_binding, only: dp => c_double
  implicit none
  private
  public :: dp, invert

contains

  ! Gauss-Jordan elimination with partial pivoting. `volume` is |det a|.
  pure subroutine invert(a, inverse, volume)
    real(dp), intent(in) :: a(:, :)
    real(dp), intent(out) :: inverse(:, :)
    real(dp), intent(out), optional :: volume
    real(dp) :: rows(2*size(a, 1), size(a, 1)), pivot_row(2*size(a, 1))
    integer :: n, i, k, pivot

    n = size(a, 1)
    rows = 0
    do i = 1, n
      rows(:n, i) = a(i, :)
      rows(n + i, i) = 1
    end do
    if (present(volume)) volume = 1
    do k = 1, n
      pivot = k - 1 + maxloc(abs(rows(k, k:)), 1)
      if (present(volume)) volume = volume*abs(rows(k, pivot))
      pivot_row = rows(:, pivot)/rows(k, pivot)
      rows(:, pivot) = rows(:, k)
      rows(:, k) = pivot_row
      do i = 1, n
        if (i /= k) rows(:, i) = rows(:, i) - rows(k, i)*pivot_row
      end do
    end do
    inverse = transpose(rows(n + 1:, :))
  end subroutine invert

end module flow_dense
