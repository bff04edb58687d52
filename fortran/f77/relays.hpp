// The library calls a relay, which calls the host's subroutine with FORTRAN 77 arguments.
#pragma once

#include "calls.hpp"

// Scalars go as addresses of copies, and a status follows.
template <class... Arguments> int call_host(Procedure procedure, Arguments *...arguments) {
  Integer status = 0;
  reinterpret_cast<void (*)(Arguments * ..., Integer *)>(procedure)(arguments..., &status);
  return narrow(status);
}

inline Record &record_in(void *context) { return *static_cast<Record *>(context); }

inline void relay_log(void *context, int level, const char *message) {
  Integer host_level = level;
  reinterpret_cast<void (*)(Integer *, const char *, Length)>(record_in(context).log)(
      &host_level, message, std::strlen(message));
}

inline int relay_progress(void *context, int iteration, double residual) {
  Integer host_iteration = iteration;
  return call_host(record_in(context).progress, &host_iteration, &residual);
}

inline int relay_solver(void *context, std::int32_t n, const std::int32_t *row_ptr,
                        const std::int32_t *col_idx, const double *values, int changed,
                        const double *rhs, double tolerance, double *x) {
  Record &record = record_in(context);
  Integer host_n = n, host_changed = changed;
  const auto solve = [&](const auto *starts, const auto *columns) {
    return call_host(record.solver, &host_n, starts, columns, values, &host_changed, rhs,
                     &tolerance, x);
  };
  if constexpr (sizeof(Integer) == sizeof *row_ptr)
    return solve(row_ptr, col_idx);
  try {
    record.row_ptr.assign(row_ptr, row_ptr + n + 1);
    record.col_idx.assign(col_idx, col_idx + (row_ptr[n] - row_ptr[0]));
  } catch (const std::bad_alloc &) {
    return AFC_ERROR_MEMORY;
  }
  return solve(record.row_ptr.data(), record.col_idx.data());
}

inline int relay_update(void *context, afc_problem * /*problem*/, double elapsed, const double *u) {
  auto handle = static_cast<Integer>(record_in(context).handle);
  return call_host(record_in(context).update, &handle, &elapsed, u);
}

inline int relay_flux(void *context, std::int32_t n, int dim, const double *u, double *flux,
                      double *derivative) {
  Integer host_n = n, host_dim = dim;
  return call_host(record_in(context).flux, &host_n, &host_dim, u, flux, derivative);
}

inline int relay_exchange(void *context, int width, double *values) {
  Integer host_width = width;
  return call_host(record_in(context).exchange, &host_width, values);
}

inline int relay_reduce(void *context, int operation, int count, double *values) {
  Integer host_operation = operation, host_count = count;
  return call_host(record_in(context).reduce, &host_operation, &host_count, values);
}

// setter(problem, arguments..., relay, context), or its removal.
template <class Setter, class Relay, class... Arguments>
void set_callback(Setter setter, Relay relay, Procedure Record::*slot, const Integer *problem,
                  Procedure callback, Integer *status, Arguments... arguments) {
  with_record(problem, status, [&](Record &record) {
    const int code =
        setter(record.problem, arguments..., is_given(callback) ? relay : nullptr, &record);
    if (code >= 0)
      record.*slot = callback;
    return code;
  });
}
