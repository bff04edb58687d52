#include "cube.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>

typedef struct {
  int index[3];
  double x[3], velocity[3];
} node;

static node node_at(const cube *grid, int i, int j, int k) {
  const double h = 1.0 / (grid->side - 1);
  return (node){{i, j, k}, {i * h, j * h, k * h}, {0.5 - j * h, i * h - 0.5, 0.25}};
}

static node node_of(const cube *grid, int64_t row) {
  const int side = grid->side;
  return node_at(grid, (int)(row % side), (int)(row / side % side), (int)(row / side / side));
}

static long argument(int argc, char **argv, int place, long otherwise) {
  return place < argc && argv[place][0] != '-' ? strtol(argv[place], NULL, 10) : otherwise;
}

cube cube_from(int argc, char **argv) {
  const long side = argument(argc, argv, 1, 100);
  const long steps = argc > 1 && argv[1][0] != '-' ? argument(argc, argv, 2, 40) : 40;
  if (side < 2 || side > 1000 || steps < 1 || steps > 1000000) {
    fprintf(stderr, "Usage: %s [NODES IN EACH DIRECTION, 2 TO 1000 [STEPS]]\n", argv[0]);
    MPI_Abort(MPI_COMM_WORLD, 2);
  }
  return (cube){(int)side, (int)steps, 0.2 / (double)(side - 1)};
}

/* The integrals of phi_i phi_j and of phi_i phi_j' on a line, for j = i + offset. */
static void line_entries(const cube *grid, int i, int offset, double *mass, double *gradient) {
  const int left = i > 0, right = i < grid->side - 1;
  *mass = (offset != 0 ? 1.0 : 2.0 * (left + right)) / (6 * (grid->side - 1));
  *gradient = 0.5 * (offset != 0 ? offset : left - right);
}

/* k_ij = -v_j . c_ij, where M and the c_ij are products of the entries on lines. */
int cube_row(const cube *grid, int64_t row, int64_t *columns, double *mass, double *transport) {
  const int64_t side = grid->side;
  const node i = node_of(grid, row);
  int count = 0;
  for (int near = 0; near < CUBE_ROW; ++near) {
    const int offset[3] = {near % 3 - 1, near / 3 % 3 - 1, near / 9 - 1};
    const node j =
        node_at(grid, i.index[0] + offset[0], i.index[1] + offset[1], i.index[2] + offset[2]);
    double m[3], c[3];
    int inside = 1;
    for (int d = 0; d < 3; ++d) {
      inside = inside && j.index[d] >= 0 && j.index[d] < side;
      line_entries(grid, i.index[d], offset[d], &m[d], &c[d]);
    }
    if (!inside)
      continue;
    columns[count] = j.index[0] + side * (j.index[1] + side * j.index[2]);
    mass[count] = m[0] * m[1] * m[2];
    transport[count++] = -(j.velocity[0] * c[0] * m[1] * m[2] + j.velocity[1] * m[0] * c[1] * m[2] +
                           j.velocity[2] * m[0] * m[1] * c[2]);
  }
  return count;
}

int cube_is_inflow(const cube *grid, int64_t row) {
  const node i = node_of(grid, row);
  for (int d = 0; d < 3; ++d)
    if ((i.index[d] == 0 && i.velocity[d] > 0) ||
        (i.index[d] == grid->side - 1 && i.velocity[d] < 0))
      return 1;
  return 0;
}

double cube_initial(const cube *grid, int64_t row) {
  const node i = node_of(grid, row);
  const double x = i.x[0] - 0.5, y = i.x[1] - 0.5, z = i.x[2] - 0.45;
  const int in_ball = x * x + (y - 0.2) * (y - 0.2) + z * z < 0.03;
  const int in_brick = fabs(x) < 0.16 && fabs(y + 0.2) < 0.11 && fabs(z) < 0.26;
  return in_ball || in_brick;
}

void cube_note_time(cube_times *times, int step) {
  times->last = MPI_Wtime();
  if (step < 0)
    times->start = times->last;
  if (step <= 0)
    times->first = times->last;
}

int cube_report(const cube *grid, int64_t first, int count, const double *u,
                const cube_times *times) {
  struct rusage usage;
  getrusage(RUSAGE_SELF, &usage);
  double greatest[5] = {-HUGE_VAL, -HUGE_VAL, times->last - times->first,
                        (double)usage.ru_maxrss / 1024, times->first - times->start};
  double sums[3] = {0, 0, 0};
  for (int k = 0; k < count; ++k) {
    const node i = node_of(grid, first + k);
    double lumped = 1;
    for (int d = 0; d < 3; ++d)
      lumped *= (i.index[d] % (grid->side - 1) == 0 ? 0.5 : 1.0) / (grid->side - 1);
    greatest[0] = fmax(greatest[0], -u[k]);
    greatest[1] = fmax(greatest[1], u[k]);
    sums[0] += lumped * cube_initial(grid, first + k);
    sums[1] += lumped * u[k];
    sums[2] += lumped * u[k] * u[k];
  }
  MPI_Allreduce(MPI_IN_PLACE, greatest, 5, MPI_DOUBLE, MPI_MAX, MPI_COMM_WORLD);
  MPI_Allreduce(MPI_IN_PLACE, sums, 3, MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD);
  int rank = 0, ranks = 0;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  if (rank == 0) {
    printf("%.0f unknowns, %d steps, ranks: %d\n", pow(grid->side, 3), grid->steps, ranks);
    printf("range: %.3g to %.12g\n", 0.0 - greatest[0], greatest[1]);
    printf("result: mass %.9f of %.9f, L2 norm %.9f\n", sums[1], sums[0], sqrt(sums[2]));
    printf("seconds for the first step: %.5f\n", greatest[4]);
    if (grid->steps > 1)
      printf("seconds for a further step: %.5f\n", greatest[2] / (grid->steps - 1));
    printf("MB on the fullest rank: %.0f\n", greatest[3]);
  }
  return !(greatest[0] <= 1e-12 && greatest[1] <= 1 + 1e-12);
}
