! Compressed rows, one-based and with sorted columns.
module flow_sparse
  use flow_dense, only: dp
  implicit none
  private
  public :: pattern_t, cell_pattern

  type :: pattern_t
    integer :: rows = 0, entries = 0
    integer, allocatable :: row_start(:), column(:)
  contains
    procedure :: find, times
  end type pattern_t

contains

  ! Couples the unknowns of each cell. An unknown belongs to one cell or two.
  function cell_pattern(unknowns) result(pattern)
    integer, intent(in) :: unknowns(:, :)   ! (unknowns of a cell, cells)
    type(pattern_t) :: pattern
    integer, allocatable :: neighbours(:, :), filled(:)
    integer :: cell, a, b, i, j, n

    pattern%rows = maxval(unknowns)
    allocate (neighbours(2*size(unknowns, 1), pattern%rows), filled(pattern%rows), source=0)
    do cell = 1, size(unknowns, 2)
      do a = 1, size(unknowns, 1)
        i = unknowns(a, cell)
        do b = 1, size(unknowns, 1)
          j = unknowns(b, cell)
          if (any(neighbours(:filled(i), i) == j)) cycle
          n = count(neighbours(:filled(i), i) < j)
          neighbours(n + 2:filled(i) + 1, i) = neighbours(n + 1:filled(i), i)
          neighbours(n + 1, i) = j
          filled(i) = filled(i) + 1
        end do
      end do
    end do
    pattern%entries = sum(filled)
    allocate (pattern%column, source=pack(neighbours, neighbours > 0))
    allocate (pattern%row_start(pattern%rows + 1))
    pattern%row_start(1) = 1
    do i = 1, pattern%rows
      pattern%row_start(i + 1) = pattern%row_start(i) + filled(i)
    end do
  end function cell_pattern

  ! Where entry ij is stored.
  elemental integer function find(pattern, i, j)
    class(pattern_t), intent(in) :: pattern
    integer, intent(in) :: i, j

    do find = pattern%row_start(i), pattern%row_start(i + 1) - 1
      if (pattern%column(find) == j) exit
    end do
  end function find

  pure function times(pattern, values, x) result(y)
    class(pattern_t), intent(in) :: pattern
    real(dp), intent(in) :: values(:), x(:)
    real(dp) :: y(size(x))
    integer :: i, k

    do i = 1, pattern%rows
      y(i) = 0
      do k = pattern%row_start(i), pattern%row_start(i + 1) - 1
        y(i) = y(i) + values(k)*x(pattern%column(k))
      end do
    end do
  end function times

end module flow_sparse
