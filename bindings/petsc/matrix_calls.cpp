// The calls that take or give a matrix. Each serves Mat and Vec, and arrays.
#include "problem.hpp"

#include <algorithm>

using namespace afc_petsc;

namespace {

using Missing = MatrixOperand::Missing;

void open_input(MatrixOperand &operand, const Problem &p, const char *name, Mat matrix) {
  operand.open_input(*p.rows, name, matrix);
}
void open_input(MatrixOperand &operand, const Problem &p, const char *name, const double *array) {
  operand.open_input(*p.rows, p.places, name, array);
}
void open_output(MatrixOperand &operand, const Problem &p, const char *name, Mat matrix) {
  operand.open_output(*p.rows, name, matrix);
}
void open_output(MatrixOperand &operand, const Problem &p, const char *name, double *array) {
  operand.open_output(*p.rows, p.places, name, array);
}

template <class Value>
Value *open(VecArray<Value> &array, const Problem &p, const char *name, Vec vector) {
  array.open(name, vector, p.rows->owned);
  return array;
}
template <class Value>
Value *open(VecArray<Value> & /*unused*/, const Problem & /*p*/, const char * /*name*/,
            Value *array) {
  return array;
}

template <class Matrix>
int set_matrix(const char *call, Problem *problem, int role, double scale, Matrix matrix) {
  return guarded(call, problem, [&](Problem &p) {
    MatrixOperand operand;
    p.prepare([&] { open_input(operand, p, "matrix", matrix); });
    p.meet("set_matrix");
    p.rows->fill_ghost_rows(operand.values);
    return afc_set_matrix(p.core.get(), role, scale, operand.values.data());
  });
}

// get(problem, u_old, u, values) is the call of libafc.
template <class Vector, class Matrix, class Get>
int get_matrix(const char *call, Problem *problem, int which, Vector u_old, Vector u, Matrix matrix,
               const Get &get) {
  return guarded(call, problem, [&](Problem &p) {
    std::array<Input, 2> held;
    std::array<const double *, 2> levels{};
    MatrixOperand operand;
    p.prepare([&] {
      levels = {open(held[0], p, "u_old", u_old), open(held[1], p, "u", u)};
      open_output(operand, p, "matrix", matrix);
    });
    const int status = core(get(p.core.get(), levels[0], levels[1], operand.values.data()));
    operand.give(*p.rows, which == AFC_CORRECTION_FACTORS ? Missing::dropped : Missing::refused);
    return status;
  });
}

auto by_name(int which) {
  return [=](afc_problem *core, const double *, const double *u, double *values) {
    return afc_get_matrix(core, which, u, values);
  };
}
auto of_system(double dt) {
  return [=](afc_problem *core, const double *, const double *, double *values) {
    return afc_get_system_matrix(core, dt, values);
  };
}
auto of_step(int which, double dt) {
  return [=](afc_problem *core, const double *u_old, const double *u_new, double *values) {
    return afc_get_step_fluxes(core, which, dt, u_old, u_new, values);
  };
}

template <class Fluxes, class Bound, class Vector, class Factors>
int correct_fluxes(const char *call, Problem *problem, double dt, Fluxes fluxes, Bound lower,
                   Bound upper, Vector u, Factors factors) {
  return guarded(call, problem, [&](Problem &p) {
    p.meet("correct_fluxes");
    double wanted = factors != nullptr ? 1 : 0;
    petsc(Rows::reduce(&*p.rows, AFC_MAX, 1, &wanted));
    std::array<Input, 2> held;
    Output held_u;
    std::array<const double *, 2> bounds{};
    double *solution = nullptr;
    MatrixOperand raw;
    MatrixOperand alpha;
    std::vector<double> corrected; // so that u stays as it is if the factors fail
    p.prepare([&] {
      open_input(raw, p, "fluxes", fluxes);
      bounds = {open(held[0], p, "lower", lower), open(held[1], p, "upper", upper)};
      solution = open(held_u, p, "u", u);
      if (solution != nullptr)
        corrected.assign(solution, solution + p.rows->owned);
      if (wanted != 0)
        open_output(alpha, p, "factors", factors);
    });
    p.meet("correct_fluxes");
    p.rows->fill_ghost_rows(raw.values);
    const int status = core(afc_correct_fluxes(p.core.get(), dt, raw.values.data(), bounds[0],
                                               bounds[1], corrected.data(), alpha.values.data()));
    if (wanted != 0)
      alpha.give(*p.rows, Missing::dropped);
    std::copy(corrected.begin(), corrected.end(), solution);
    return status;
  });
}

} // namespace

int afc_petsc_set_matrix(afc_petsc_problem *problem, int role, double scale, Mat matrix) {
  return set_matrix(__func__, problem, role, scale, matrix);
}

int afc_petsc_set_matrix_csr(afc_petsc_problem *problem, int role, double scale,
                             const double *values) {
  return set_matrix(__func__, problem, role, scale, values);
}

int afc_petsc_get_matrix(afc_petsc_problem *problem, int which, Vec u, Mat matrix) {
  return get_matrix<Vec>(__func__, problem, which, nullptr, u, matrix, by_name(which));
}

int afc_petsc_get_matrix_csr(afc_petsc_problem *problem, int which, const double *u,
                             double *values) {
  return get_matrix<const double *>(__func__, problem, which, nullptr, u, values, by_name(which));
}

int afc_petsc_get_system_matrix(afc_petsc_problem *problem, double dt, Mat matrix) {
  return get_matrix<Vec>(__func__, problem, 0, nullptr, nullptr, matrix, of_system(dt));
}

int afc_petsc_get_system_matrix_csr(afc_petsc_problem *problem, double dt, double *values) {
  return get_matrix<Vec>(__func__, problem, 0, nullptr, nullptr, values, of_system(dt));
}

int afc_petsc_get_step_fluxes(afc_petsc_problem *problem, int which, double dt, Vec u_old,
                              Vec u_new, Mat matrix) {
  return get_matrix(__func__, problem, which, u_old, u_new, matrix, of_step(which, dt));
}

int afc_petsc_get_step_fluxes_csr(afc_petsc_problem *problem, int which, double dt,
                                  const double *u_old, const double *u_new, double *values) {
  return get_matrix(__func__, problem, which, u_old, u_new, values, of_step(which, dt));
}

int afc_petsc_correct_fluxes(afc_petsc_problem *problem, double dt, Mat fluxes, Vec lower,
                             Vec upper, Vec u, Mat factors) {
  return correct_fluxes(__func__, problem, dt, fluxes, lower, upper, u, factors);
}

int afc_petsc_correct_fluxes_csr(afc_petsc_problem *problem, double dt, const double *fluxes,
                                 const double *lower, const double *upper, double *u,
                                 double *factors) {
  return correct_fluxes(__func__, problem, dt, fluxes, lower, upper, u, factors);
}
