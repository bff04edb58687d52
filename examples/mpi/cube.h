/* The problem of both hosts: a ball and a brick in a helical flow through the unit cube, with
 * trilinear elements. Any rank can assemble any row, by its global number. */
#ifndef CUBE_H
#define CUBE_H

#include <mpi.h>
#include <stdint.h>

enum { CUBE_ROW = 27 }; /* the most entries of a row */

typedef struct {
  int side; /* nodes in each direction; x runs fastest */
  int steps;
  double dt;
} cube;

/* From the arguments [SIDE [STEPS]]. Ends the program if they make no sense. */
cube cube_from(int argc, char **argv);

/* Returns the number of entries. */
int cube_row(const cube *grid, int64_t row, int64_t *columns, double *mass, double *transport);
int cube_is_inflow(const cube *grid, int64_t row);
double cube_initial(const cube *grid, int64_t row);

/* MPI_Wtime before the steps, after the first, which builds the operators, and after the last. */
typedef struct {
  double start, first, last;
} cube_times;

/* Call it before the steps with step = -1, and then after each. */
void cube_note_time(cube_times *times, int step);

/* Prints the figures of a run on rank 0, from each rank's `count` rows from `first` on. Returns 0
 * if u is within its bounds. */
int cube_report(const cube *grid, int64_t first, int count, const double *u,
                const cube_times *times);

#endif
