/* u_t + u_x = 0 on four linear elements: a front moves one element on, and stays in [0, 1]. */
#include <afc.h>
#include <stdio.h>

int main(void) {
  int32_t row_ptr[] = {0, 2, 5, 8, 11, 13}, col_idx[] = {0, 1, 0, 1, 2, 1, 2, 3, 2, 3, 4, 3, 4};
  double mass[] = {2, 1, 1, 4, 1, 1, 4, 1, 1, 4, 1, 1, 2};            /* 6 M */
  double convection[] = {-1, 1, -1, 0, 1, -1, 0, 1, -1, 0, 1, -1, 1}; /* -2 K */
  double u[] = {1, 1, 0, 0, 0};
  afc_problem *problem = NULL;

  int failed = afc_create(5, 13, row_ptr, col_idx, 0, &problem) < 0 ||
               afc_set_matrix(problem, AFC_MASS, 1.0 / 6, mass) < 0 ||
               afc_set_matrix(problem, AFC_TRANSPORT, -0.5, convection) < 0 ||
               afc_set_dirichlet(problem, 1, (int32_t[]){0}, (double[]){1}) < 0 ||
               afc_step(problem, 1.0, u) < 0;
  if (failed)
    fprintf(stderr, "%s\n", afc_last_error());
  else
    printf("%7.4f%7.4f%7.4f%7.4f%7.4f\n", u[0], u[1], u[2], u[3], u[4]);
  afc_destroy(problem);
  return failed;
}
