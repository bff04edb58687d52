// What every entry point goes through: handles, exceptions and the status.
#pragma once

#include "../afc_support.h"
#include "convention.hpp"

#include <atomic>
#include <cstdio>
#include <memory>

// What is kept beside each problem. Its address is the callbacks' context.
struct Record {
  afc_problem *problem = nullptr;
  std::int64_t handle = 0;
  int calls_running = 0;
  Procedure log{}, progress{}, solver{}, update{}, flux{}, exchange{}, reduce{};
  std::vector<Integer> row_ptr, col_idx; // the solver's pattern, where INTEGER has 8 bytes
};

struct Refusal {
  int status;
  std::string message;
};

inline Refusal refusal_with_number(int status, const char *format, long long number) {
  char message[80];
  std::snprintf(message, sizeof message, format, number);
  return {status, message};
}

// Set while the host is known to have a shorter INTEGER than this library. Writing 8 bytes of
// status would then overwrite its next variable.
inline std::atomic<bool> host_integer_is_short{false};

// Row starts begin with 0 or 1. Two of 4 bytes read as one of 8 leave that in one half only.
inline void examine_integer_width(const Integer *starts) {
  if constexpr (sizeof(Integer) == 8) {
    std::uint32_t first_half = 0;
    std::memcpy(&first_half, starts, sizeof first_half);
    host_integer_is_short = starts[0] != 0 && starts[0] != 1 && first_half <= 1 &&
                            static_cast<std::uint64_t>(starts[0]) >> 32 != 0;
  }
}

template <class Body> void guarded(Integer *status, Body body) noexcept {
  if (host_integer_is_short) {
    const std::int32_t code = afcf_support_refuse(
        AFC_ERROR_ARGUMENT, "the host's INTEGER has 4 bytes; link with afc_f77, not afc_f77_i8");
    std::memcpy(status, &code, sizeof code);
    return;
  }
  try {
    *status = afcf_support_relay(body());
  } catch (const Refusal &refusal) {
    *status = afcf_support_refuse(refusal.status, refusal.message.c_str());
  } catch (const std::exception &) {
    *status = afcf_support_refuse(AFC_ERROR_MEMORY, "out of memory for a copy of an argument");
  }
}

// For calls that take row starts. The library notices 8-byte arrays passed as 4-byte ones, and
// this adds the remedy.
template <class Body> void guarded_rows(const Integer *starts, Integer *status, Body body) {
  if (starts)
    examine_integer_width(starts);
  guarded(status, [&] {
    const int code = body();
    if (sizeof(Integer) == 4 && code < 0 && std::strstr(afc_last_error(), "64-bit"))
      throw Refusal{code, afc_last_error() + std::string(" (in FORTRAN 77, link with afc_f77_i8)")};
    return code;
  });
}

inline Record &record_of(Integer handle) {
  const char *complaint = nullptr;
  void *record = afcf_support_find(AFCF_F77_RECORDS, handle, &complaint);
  if (!record)
    throw Refusal{AFC_ERROR_ARGUMENT, complaint};
  return *static_cast<Record *>(record);
}

template <class Body> void with_record(const Integer *problem, Integer *status, Body body) {
  guarded(status, [&] {
    const auto leave = [](Record *record) { --record->calls_running; };
    const std::unique_ptr<Record, decltype(leave)> record(&record_of(*problem), leave);
    ++record->calls_running;
    return body(*record);
  });
}

// The usual entry point: function(problem, arguments...).
template <class Function, class... Arguments>
void forward(Function function, const Integer *problem, Integer *status, Arguments... arguments) {
  with_record(problem, status,
              [&](Record &record) { return function(record.problem, arguments...); });
}

template <class Body>
void create(const Integer *starts, Integer *problem, Integer *status, Body body) {
  guarded_rows(starts, status, [&] {
    auto record = std::make_unique<Record>();
    const int code = body(*record);
    if (code < 0)
      return code;
    const int failure = afcf_support_add(AFCF_F77_RECORDS, record.get(), &record->handle);
    if (failure != AFC_OK) {
      afc_destroy(record->problem);
      throw Refusal{failure, afcf_support_message()};
    }
    *problem = static_cast<Integer>(record.release()->handle);
    return code;
  });
}

// Hands a count to the host, unless the call that gave it failed.
inline int store(int status, std::int64_t value, Integer *variable) {
  if (status < 0)
    return status;
  if (static_cast<Integer>(value) != value)
    throw refusal_with_number(AFC_ERROR_TOO_LARGE, "%lld does not fit an INTEGER", value);
  *variable = static_cast<Integer>(value);
  return status;
}
