! Nodal fields on the square, as a VTK file for ParaView or VisIt.
module rotation_vtk
  use, intrinsic :: iso_fortran_env, only: dp => real64
  implicit none
  private
  public :: write_vtk

contains

  ! fields is (nodes, names).
  subroutine write_vtk(file, cells, names, fields)
    character(len=*), intent(in) :: file, names(:)
    integer, intent(in) :: cells
    real(dp), intent(in) :: fields(:, :)
    integer :: unit, k

    open (newunit=unit, file=file, status='replace', action='write')
    write (unit, '(a)') '# vtk DataFile Version 3.0', 'Solid body rotation', 'ASCII', &
      'DATASET STRUCTURED_POINTS'
    write (unit, '(a, 3(1x, i0))') 'DIMENSIONS', cells + 1, cells + 1, 1
    write (unit, '(a)') 'ORIGIN 0 0 0'
    write (unit, '(a, 3es24.16)') 'SPACING', 1.0_dp/cells, 1.0_dp/cells, 1.0_dp
    write (unit, '(a, 1x, i0)') 'POINT_DATA', size(fields, 1)
    do k = 1, size(names)
      write (unit, '(3a)') 'SCALARS ', trim(names(k)), ' double 1'
      write (unit, '(a)') 'LOOKUP_TABLE default'
      ! Readers reject numbers so small that they are denormal.
      write (unit, '(6es17.8e3)') merge(fields(:, k), 0.0_dp, abs(fields(:, k)) > 1e-300_dp)
    end do
    close (unit)
  end subroutine

end module
