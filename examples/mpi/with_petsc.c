/* A PETSc host. After SIDE and STEPS it takes options such as -afc_scheme tvd, -afc_ksp_type bcgs
 * and -log_view. */
#include "cube.h"

#include <afc_petsc.h>

/* Makes an error of libafc one of PETSc's. */
#define CHECK(call)                                                                                \
  PetscCheck((call) >= 0, PETSC_COMM_WORLD, PETSC_ERR_LIB, "%s", afc_petsc_last_error())

static PetscErrorCode assemble(const cube *grid, Mat *mass, Mat *transport) {
  const PetscInt size = (PetscInt)grid->side * grid->side * grid->side;
  Mat *const both[2] = {mass, transport};
  for (int k = 0; k < 2; ++k)
    PetscCall(MatCreateAIJ(PETSC_COMM_WORLD, PETSC_DECIDE, PETSC_DECIDE, size, size, CUBE_ROW, NULL,
                           CUBE_ROW, NULL, both[k]));
  PetscInt first, end;
  PetscCall(MatGetOwnershipRange(*mass, &first, &end));
  for (PetscInt row = first; row < end; ++row) {
    int64_t numbers[CUBE_ROW];
    PetscInt columns[CUBE_ROW];
    double values[2][CUBE_ROW];
    const int count = cube_row(grid, row, numbers, values[0], values[1]);
    for (int at = 0; at < count; ++at)
      columns[at] = (PetscInt)numbers[at];
    for (int k = 0; k < 2; ++k)
      PetscCall(MatSetValues(*both[k], 1, &row, count, columns, values[k], INSERT_VALUES));
  }
  for (int k = 0; k < 2; ++k) {
    PetscCall(MatAssemblyBegin(*both[k], MAT_FINAL_ASSEMBLY));
    PetscCall(MatAssemblyEnd(*both[k], MAT_FINAL_ASSEMBLY));
  }
  return 0;
}

/* Fills u, and lists the inflow nodes. */
static PetscErrorCode start(const cube *grid, Vec u, IS *inflow) {
  PetscInt first, end, count = 0, *rows;
  double *values;
  PetscCall(VecGetOwnershipRange(u, &first, &end));
  PetscCall(PetscMalloc1(end - first, &rows));
  PetscCall(VecGetArray(u, &values));
  for (PetscInt row = first; row < end; ++row) {
    values[row - first] = cube_initial(grid, row);
    if (cube_is_inflow(grid, row))
      rows[count++] = row;
  }
  PetscCall(VecRestoreArray(u, &values));
  return ISCreateGeneral(PETSC_COMM_WORLD, count, rows, PETSC_OWN_POINTER, inflow);
}

int main(int argc, char **argv) {
  PetscCall(PetscInitialize(&argc, &argv, NULL, NULL));
  const cube grid = cube_from(argc, argv);
  Mat mass, transport;
  Vec u;
  IS inflow;
  PetscCall(assemble(&grid, &mass, &transport));
  PetscCall(MatCreateVecs(mass, &u, NULL));
  PetscCall(start(&grid, u, &inflow));

  afc_petsc_problem *problem = NULL;
  CHECK(afc_petsc_create(mass, &problem));
  CHECK(afc_petsc_set_from_options(problem, NULL));
  CHECK(afc_petsc_set_matrix(problem, AFC_MASS, 1, mass));
  PetscCall(MatDestroy(&mass));
  CHECK(afc_petsc_set_matrix(problem, AFC_TRANSPORT, 1, transport));
  PetscCall(MatDestroy(&transport));
  CHECK(afc_petsc_set_dirichlet(problem, inflow, u));

  cube_times times;
  cube_note_time(&times, -1);
  for (int step = 0; step < grid.steps; ++step) {
    CHECK(afc_petsc_step(problem, grid.dt, u));
    cube_note_time(&times, step);
  }

  PetscInt first, end;
  const double *values;
  PetscCall(VecGetOwnershipRange(u, &first, &end));
  PetscCall(VecGetArrayRead(u, &values));
  const int failed = cube_report(&grid, first, (int)(end - first), values, &times);
  PetscCall(VecRestoreArrayRead(u, &values));

  afc_petsc_destroy(problem);
  PetscCall(ISDestroy(&inflow));
  PetscCall(VecDestroy(&u));
  PetscCall(PetscFinalize());
  return failed;
}
