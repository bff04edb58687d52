/* An MPI host with its own halo exchange, on libafc alone. Each rank owns a slab of the cube, and
 * has the planes below and above it as ghosts. */
#include "cube.h"

#include <afc.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
  int64_t first;
  int plane, owned, ghosts;
  int below, above; /* ranks, or MPI_PROC_NULL */
} slab;

static void check(int status) {
  if (status != AFC_OK)
    fprintf(stderr, "%s\n", afc_last_error());
  if (status < 0) { /* on all ranks, so they can end in good order */
    MPI_Finalize();
    exit(1);
  }
}

static void *array_of(int count, size_t size) {
  void *array = calloc(count + 1, size);
  if (array == NULL) {
    fprintf(stderr, "Out of memory.\n");
    MPI_Abort(MPI_COMM_WORLD, 1);
    abort();
  }
  return array;
}

static int exchange(void *context, int width, double *values) {
  const slab *s = context;
  const int count = s->plane * width;
  double *const end = values + s->owned * width;
  double *const from_above = s->below != MPI_PROC_NULL ? end + count : end;
  return MPI_Sendrecv(values, count, MPI_DOUBLE, s->below, 0, from_above, count, MPI_DOUBLE,
                      s->above, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE) ||
         MPI_Sendrecv(end - count, count, MPI_DOUBLE, s->above, 0, end, count, MPI_DOUBLE, s->below,
                      0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
}

static int reduce(void *context, int operation, int count, double *values) {
  (void)context;
  return MPI_Allreduce(MPI_IN_PLACE, values, count, MPI_DOUBLE,
                       operation == AFC_SUM ? MPI_SUM : MPI_MAX, MPI_COMM_WORLD);
}

static slab own_slab(const cube *grid) {
  int rank = 0, ranks = 0;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  const int busy = ranks < grid->side ? ranks : grid->side; /* further ranks own nothing */
  slab s = {0, grid->side * grid->side, 0, 0, MPI_PROC_NULL, MPI_PROC_NULL};
  if (rank >= busy) {
    s.plane = 0;
    return s;
  }
  const int bottom = rank * grid->side / busy, top = (rank + 1) * grid->side / busy;
  s.first = (int64_t)bottom * s.plane;
  s.owned = (top - bottom) * s.plane;
  s.below = rank > 0 ? rank - 1 : MPI_PROC_NULL;
  s.above = rank + 1 < busy ? rank + 1 : MPI_PROC_NULL;
  s.ghosts = ((rank > 0) + (rank + 1 < busy)) * s.plane;
  return s;
}

/* Local numbers: the owned nodes, the ghosts below, the ghosts above. */
static int local_number(const slab *s, int64_t global) {
  const int offset = (int)(global - s->first);
  return offset < 0          ? s->owned + s->plane + offset
         : offset < s->owned ? offset
                             : offset + s->ghosts - s->plane;
}

static afc_problem *assemble(const cube *grid, slab *s) {
  const int rows = s->owned + s->ghosts;
  int64_t *numbers = array_of(rows, sizeof *numbers);
  int32_t *row_ptr = array_of(rows, sizeof *row_ptr);
  int32_t *col_idx = array_of(rows, CUBE_ROW * sizeof *col_idx);
  double *mass = array_of(rows, CUBE_ROW * sizeof *mass);
  double *transport = array_of(rows, CUBE_ROW * sizeof *transport);
  const int64_t lowest = s->first - (s->below != MPI_PROC_NULL ? s->plane : 0);
  for (int64_t global = lowest; global < lowest + rows; ++global)
    numbers[local_number(s, global)] = global;

  int nnz = 0;
  for (int row = 0; row < rows; ++row) {
    int64_t columns[CUBE_ROW];
    double m[CUBE_ROW], k[CUBE_ROW];
    const int count = cube_row(grid, numbers[row], columns, m, k);
    for (int at = 0; at < count; ++at)
      /* A ghost row needs only its entries in the owned columns. */
      if (row < s->owned || (columns[at] >= s->first && columns[at] < s->first + s->owned)) {
        col_idx[nnz] = local_number(s, columns[at]);
        mass[nnz] = m[at];
        transport[nnz++] = k[at];
      }
    row_ptr[row + 1] = nnz;
  }

  afc_problem *problem = NULL;
  check(afc_create_distributed(s->owned, s->ghosts, nnz, row_ptr, col_idx, 0, numbers, exchange,
                               reduce, s, &problem));
  check(afc_set_matrix(problem, AFC_MASS, 1, mass));
  check(afc_set_matrix(problem, AFC_TRANSPORT, 1, transport));
  free(numbers), free(row_ptr), free(col_idx), free(mass), free(transport);
  return problem;
}

int main(int argc, char **argv) {
  MPI_Init(&argc, &argv);
  const cube grid = cube_from(argc, argv);
  slab s = own_slab(&grid);
  afc_problem *problem = assemble(&grid, &s);

  double *u = array_of(s.owned, sizeof *u);
  int32_t *inflow = array_of(s.owned, sizeof *inflow);
  int count = 0;
  for (int row = 0; row < s.owned; ++row)
    if (cube_is_inflow(&grid, s.first + row))
      inflow[count++] = row;
  check(afc_set_dirichlet(problem, count, inflow, u)); /* which is still zero */
  for (int row = 0; row < s.owned; ++row)
    u[row] = cube_initial(&grid, s.first + row);

  cube_times times;
  cube_note_time(&times, -1);
  for (int step = 0; step < grid.steps; ++step) {
    check(afc_step(problem, grid.dt, u));
    cube_note_time(&times, step);
  }
  const int failed = cube_report(&grid, s.first, s.owned, u, &times);

  afc_destroy(problem);
  free(u), free(inflow);
  MPI_Finalize();
  return failed;
}
