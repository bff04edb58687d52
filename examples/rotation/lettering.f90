! The few letters that the picture needs.
module rotation_lettering
  implicit none
  private
  public :: draw_text

  integer, parameter :: per_line = 13, width = 6, height = 7, zoom = 2
  character(len=*), parameter :: letters = 'ABCDEFGIKLNOPRTUVWXY0157.='
  character(len=per_line*width), parameter :: sheet(2*height) = [ &
    ' ###  ####   ###  ####  ##### #####  ###   ###  #   # #     #   #  ###  ####  ', &
    '#   # #   # #   # #   # #     #     #   #   #   #  #  #     ##  # #   # #   # ', &
    '#   # #   # #     #   # #     #     #       #   # #   #     ##  # #   # #   # ', &
    '##### ####  #     #   # ####  ####  # ###   #   ##    #     # # # #   # ####  ', &
    '#   # #   # #     #   # #     #     #   #   #   # #   #     #  ## #   # #     ', &
    '#   # #   # #   # #   # #     #     #   #   #   #  #  #     #  ## #   # #     ', &
    '#   # ####   ###  ####  ##### #      ###   ###  #   # ##### #   #  ###  #     ', &
    '####  ##### #   # #   # #   # #   # #   #  ###    #   ##### #####             ', &
    '#   #   #   #   # #   # #   # #   # #   # #   #  ##   #         #             ', &
    '#   #   #   #   # #   # #   #  # #   # #  #  ##   #   ####     #        ##### ', &
    '####    #   #   # #   # # # #   #     #   # # #   #       #   #               ', &
    '# #     #   #   # #   # # # #  # #    #   ##  #   #       #  #          ##### ', &
    '#  #    #   #   #  # #  ## ## #   #   #   #   #   #   #   #  #     ##         ', &
    '#   #   #    ###    #   #   # #   #   #    ###   ###   ###   #     ##         ']

contains

  ! (left, top) is the pixel before the text. Other letters leave a gap.
  subroutine draw_text(pixels, left, top, text, colour)
    integer, intent(inout) :: pixels(:, :)
    integer, intent(in) :: left, top, colour
    character(len=*), intent(in) :: text
    integer :: i, letter, x, y, row, column
    do i = 0, len(text) - 1
      letter = index(letters, text(i + 1:i + 1)) - 1
      if (letter < 0) cycle
      do y = 0, zoom*height - 1
        row = letter/per_line*height + y/zoom + 1
        do x = 0, zoom*width - 1
          column = mod(letter, per_line)*width + x/zoom + 1
          if (sheet(row)(column:column) == '#') &
            pixels(left + i*zoom*width + x + 1, top + y + 1) = colour
        end do
      end do
    end do
  end subroutine

end module
