! Draws solutions side by side: a map of each, and below it a cut through the slotted cylinder.
module rotation_picture
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use rotation_lettering, only: draw_text
  use rotation_png, only: write_png
  implicit none
  private
  public :: write_picture

  integer, parameter :: white = 0, black = 1, grey = 2, below = 3, above = 4, first_shade = 5
  integer, parameter :: shades = 200
  integer, parameter :: margin = 32, side = 360, cut_height = 170
  integer, parameter :: cut_top = margin + side + 8, legend_top = cut_top + cut_height + 12
  ! Less than this outside [0, 1] is not marked.
  real(dp), parameter :: slack = 1e-3_dp

contains

  ! solutions is (nodes, titles).
  subroutine write_picture(file, cells, titles, solutions, exact)
    character(len=*), intent(in) :: file, titles(:)
    integer, intent(in) :: cells
    real(dp), intent(in) :: solutions(:, :), exact(:)
    integer, allocatable :: pixels(:, :)
    integer :: k, left

    allocate (pixels(margin + size(titles)*(side + margin), legend_top + margin), source=white)
    do k = 1, size(titles)
      left = margin + (k - 1)*(side + margin)
      call draw_text(pixels, left, margin - 22, titles(k), black)
      call draw_map(pixels(left + 1:left + side, margin + 1:margin + side), cells, solutions(:, k))
      associate (plot => pixels(left + 1:left + side, cut_top + 1:cut_top + cut_height))
        call draw_cut(plot, cells, exact, grey)
        call draw_cut(plot, cells, solutions(:, k), black)
      end associate
      call draw_text(pixels, left - 16, cut_top + cut_row(0.0_dp) - 7, '0', black)
      call draw_text(pixels, left - 16, cut_top + cut_row(1.0_dp) - 7, '1', black)
    end do
    call draw_legend(pixels)
    call write_png(file, pixels, palette())
  end subroutine

  subroutine draw_map(map, cells, u)
    integer, intent(out) :: map(:, :)
    integer, intent(in) :: cells
    real(dp), intent(in) :: u(:)
    integer :: x, y
    do y = 1, side
      do x = 1, side
        map(x, y) = colour_of(value_at(cells, u, (x - 0.5_dp)/side, 1 - (y - 0.5_dp)/side))
      end do
    end do
  end subroutine

  subroutine draw_cut(plot, cells, u, colour)
    integer, intent(inout) :: plot(:, :)
    integer, intent(in) :: cells, colour
    real(dp), intent(in) :: u(:)
    integer :: x, rows(side)
    rows = [(cut_row(value_at(cells, u, (x - 0.5_dp)/side, 0.75_dp)), x=1, side)]
    do x = 1, side - 1
      plot(x:x + 1, minval(rows(x:x + 1)):maxval(rows(x:x + 1)) + 1) = colour
    end do
  end subroutine

  integer function cut_row(value)
    real(dp), intent(in) :: value
    real(dp), parameter :: lowest = -0.3_dp, highest = 1.55_dp
    cut_row = 1 + nint((cut_height - 2)*(highest - min(max(value, lowest), highest))/ &
                       (highest - lowest))
  end function

  subroutine draw_legend(pixels)
    integer, intent(inout) :: pixels(:, :)
    integer :: x
    call draw_key(margin, below, 'BELOW 0')
    call draw_text(pixels, margin + 140, legend_top, '0', black)
    do x = 0, shades - 1
      pixels(margin + 157 + x, legend_top + 1:legend_top + 14) = first_shade + x
    end do
    call draw_text(pixels, margin + 162 + shades, legend_top, '1', black)
    call draw_key(margin + 210 + shades, above, 'ABOVE 1')
    call draw_key(margin + 2*(side + margin), black, 'CUT AT Y=0.75')
    call draw_key(margin + 2*(side + margin) + 220, grey, 'EXACT')
  contains
    subroutine draw_key(left, colour, text)
      integer, intent(in) :: left, colour
      character(len=*), intent(in) :: text
      pixels(left + 1:left + 14, legend_top + 1:legend_top + 14) = colour
      call draw_text(pixels, left + 22, legend_top, text, black)
    end subroutine
  end subroutine

  real(dp) function value_at(cells, u, x, y)
    integer, intent(in) :: cells
    real(dp), intent(in) :: u(0:cells, 0:cells), x, y
    integer :: i, j
    real(dp) :: s, t
    i = int(x*cells)
    j = int(y*cells)
    s = x*cells - i
    t = y*cells - j
    value_at = dot_product([1 - s, s], matmul(u(i:i + 1, j:j + 1), [1 - t, t]))
  end function

  integer function colour_of(value)
    real(dp), intent(in) :: value
    colour_of = first_shade + nint((shades - 1)*min(max(value, 0.0_dp), 1.0_dp))
    if (value < -slack) colour_of = below
    if (value > 1 + slack) colour_of = above
  end function

  function palette()
    integer :: palette(3, 0:first_shade + shades - 1), k
    real(dp), parameter :: light(3) = [238, 243, 248], middle(3) = [80, 160, 200], &
                           dark(3) = [10, 35, 90]
    real(dp) :: t
    palette(:, white) = 255
    palette(:, black) = 30
    palette(:, grey) = 185
    palette(:, below) = [235, 120, 100]
    palette(:, above) = [250, 205, 40]
    do k = 0, shades - 1
      t = real(k, dp)/(shades - 1)
      palette(:, first_shade + k) = nint((1 - t)**2*light + 2*t*(1 - t)*middle + t**2*dark)
    end do
  end function

end module
