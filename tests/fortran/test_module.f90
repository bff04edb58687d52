program test_module
  use callbacks
  use guards
  use operators
  use solutions
  implicit none

  call test_matrices()
  call test_system()
  call test_formats()
  call test_figures()
  call test_moose()
  call test_steady()
  call test_host_fluxes()
  call test_single_calls()
  call test_handles()
  call test_sizes()
  call test_scalars()
  call test_log_and_progress()
  if (failures > 0) error stop 1
  print '(a, i0, a)', 'passed with ', bit_size(failures), '-bit integers'
end program
