! u_t + u_x = 0 on four linear elements: a front moves one element on, and stays in [0, 1].
program minimal
  use afc
  implicit none
  integer :: row_ptr(6) = [1, 3, 6, 9, 12, 14]
  integer :: col_idx(13) = [1, 2, 1, 2, 3, 2, 3, 4, 3, 4, 5, 4, 5]
  double precision :: mass(13) = [2, 1, 1, 4, 1, 1, 4, 1, 1, 4, 1, 1, 2]/6d0
  double precision :: convection(13) = [-1, 1, -1, 0, 1, -1, 0, 1, -1, 0, 1, -1, 1]/2d0 ! -K
  double precision :: u(5) = [1, 1, 0, 0, 0]
  type(afc_problem) :: problem

  ! Each call takes an optional status. Without it, a failure is reported on standard error.
  call afc_create(problem, row_ptr, col_idx)
  call afc_set_matrix(problem, AFC_MASS, 1d0, mass)
  call afc_set_matrix(problem, AFC_TRANSPORT, -1d0, convection)
  call afc_set_dirichlet(problem, [1], [1d0])
  call afc_step(problem, 1d0, u)
  call afc_destroy(problem)
  print '(5f7.4)', u
end program
