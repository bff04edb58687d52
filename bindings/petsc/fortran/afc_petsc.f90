! libafc for Fortran hosts with PETSc. SPDX-License-Identifier: BSD-3-Clause
!
! Each procedure takes the arguments of its namesake in afc_petsc.h, except that the problem comes
! first, sizes come from the arrays, and an optional status follows. The _csr calls go by the name
! of their twins, and arrays may stand for a call's Vecs. For NULL, leave out an optional argument
! or pass PETSC_NULL_VEC. The constants are in the module afc.
module afc_petsc
  use afc_petsc_handles, only: afc_petsc_problem, afc_petsc_c_pointer, afc_petsc_core
  use afc_petsc_problems, only: afc_petsc_create, afc_petsc_destroy, afc_petsc_last_error, &
      afc_petsc_set_options, afc_petsc_set_from_options, afc_petsc_get_real, afc_petsc_get_text, &
      afc_petsc_check, afc_petsc_get_ksp, afc_petsc_get_snes, afc_petsc_create_matrix
  use afc_petsc_matrices
  use afc_petsc_nodal_vec
  use afc_petsc_nodal_array
  implicit none
end module afc_petsc
