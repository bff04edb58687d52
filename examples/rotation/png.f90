! Writes a PNG with a palette. Its deflate stream holds one uncompressed block for each row.
module rotation_png
  use, intrinsic :: iso_fortran_env, only: int64
  implicit none
  private
  public :: write_png

contains

  ! pixels is (x, y) from the top left, and holds indices into palette(red/green/blue, 0:).
  subroutine write_png(file, pixels, palette)
    character(len=*), intent(in) :: file
    integer, intent(in) :: pixels(:, :), palette(:, :)
    integer, parameter :: bit_depth = 8, indexed_colour = 3
    integer :: unit

    open (newunit=unit, file=file, access='stream', status='replace', action='write')
    write (unit) char([137, 80, 78, 71, 13, 10, 26, 10])
    call write_chunk(unit, 'IHDR', [big_endian(size(pixels, 1, int64)), &
                                    big_endian(size(pixels, 2, int64)), &
                                    bit_depth, indexed_colour, 0, 0, 0])
    call write_chunk(unit, 'PLTE', reshape(palette, [size(palette)]))
    call write_chunk(unit, 'IDAT', zlib_stream(pixels))
    call write_chunk(unit, 'IEND', [integer ::])
    close (unit)
  end subroutine

  subroutine write_chunk(unit, name, bytes)
    integer, intent(in) :: unit, bytes(:)
    character(len=4), intent(in) :: name
    integer :: i
    write (unit) char(big_endian(size(bytes, kind=int64))), name, char(bytes), &
      char(big_endian(crc32([(ichar(name(i:i)), i=1, 4), bytes])))
  end subroutine

  function zlib_stream(pixels) result(bytes)
    integer, intent(in) :: pixels(:, :)
    integer, allocatable :: bytes(:)
    integer, parameter :: no_filter = 0, adler_modulus = 65521
    integer, allocatable :: blocks(:, :)
    integer(int64) :: adler(2)
    integer :: length(2), x, y

    length = [mod(size(pixels, 1) + 1, 256), (size(pixels, 1) + 1)/256]
    allocate (blocks(6 + size(pixels, 1), size(pixels, 2)))
    adler = [1, 0]
    do y = 1, size(pixels, 2)
      blocks(:, y) = [merge(1, 0, y == size(pixels, 2)), length, 255 - length, no_filter, &
                      pixels(:, y)]
      do x = 6, size(blocks, 1)
        adler(1) = mod(adler(1) + blocks(x, y), int(adler_modulus, int64))
        adler(2) = mod(adler(2) + adler(1), int(adler_modulus, int64))
      end do
    end do
    bytes = [120, 1, reshape(blocks, [size(blocks)]), big_endian(65536*adler(2) + adler(1))]
  end function

  integer(int64) function crc32(bytes)
    integer, intent(in) :: bytes(:)
    integer(int64), parameter :: polynomial = int(z'EDB88320', int64), ones = 2_int64**32 - 1
    integer :: i, bit
    crc32 = ones
    do i = 1, size(bytes)
      crc32 = ieor(crc32, int(bytes(i), int64))
      do bit = 1, 8
        crc32 = ieor(shiftr(crc32, 1), merge(polynomial, 0_int64, btest(crc32, 0)))
      end do
    end do
    crc32 = ieor(crc32, ones)
  end function

  function big_endian(value) result(bytes)
    integer(int64), intent(in) :: value
    integer :: bytes(4)
    bytes = int(ibits(value, [24, 16, 8, 0], 8))
  end function

end module
