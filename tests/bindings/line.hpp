// MOOSE's test of its flux limiter: ten linear elements on [0, 1], and the velocity 0.1.
#pragma once

#include <afc.hpp>

#include <cmath>
#include <vector>

#include <csetjmp>
#include <cstdarg>
#include <cstddef>
extern "C" {
#include <cmocka.h>
}

using Vector = std::vector<double>;
constexpr int n = 11, nnz = 31;
constexpr double h = 0.1, v = 0.1, dt = 0.06;

template <class Value> Vector nodal(Value value) {
  Vector values(n);
  for (int i = 0; i < n; ++i)
    values[i] = value(i);
  return values;
}

// A tridiagonal matrix whose inner rows are equal.
inline Vector rows(double scale, double lower, double first, double inner, double last,
                   double upper) {
  Vector values{scale * first, scale * upper};
  for (int i = 1; i < n - 1; ++i)
    values.insert(values.end(), {scale * lower, scale * inner, scale * upper});
  values.insert(values.end(), {scale * lower, scale * last});
  return values;
}

template <class Index> struct Line {
  std::vector<Index> row_ptr{0}, row_idx, col_idx;
  Vector x = nodal([](int i) { return h * i; });
  Vector square = nodal([](int i) { return h * i * h * i; });
  Vector mass = rows(h / 6, 1, 2, 4, 2, 1), transport = rows(v / 2, 1, -1, 0, -1, -1);
  Vector gradient = rows(0.5, -1, -1, 0, 1, 1);
  // By hand
  Vector lumped = nodal([](int i) { return i == 0 || i == n - 1 ? h / 2 : h; });
  Vector low_order = rows(v, 1, -1, -1, -1, 0);

  Line() {
    for (int i = 0; i < n; ++i) {
      for (int j = std::max(i - 1, 0); j < std::min(i + 2, n); ++j) {
        row_idx.push_back(i);
        col_idx.push_back(j);
      }
      row_ptr.push_back(static_cast<Index>(col_idx.size()));
    }
  }

  afc::Problem problem(const std::string &options) const {
    afc::Problem made(row_ptr, col_idx);
    made.set_options(options);
    made.set_matrix(AFC_MASS, 1, mass);
    made.set_matrix(AFC_TRANSPORT, 1, transport);
    made.set_dirichlet(std::vector<Index>{0}, Vector{0});
    return made;
  }
};

inline double distance(const Vector &a, const Vector &b) {
  double sum = a.size() == b.size() ? 0 : INFINITY;
  for (std::size_t i = 0; i < std::min(a.size(), b.size()); ++i)
    sum += std::abs(a[i] - b[i]);
  return sum;
}

// The status and message of the afc::Error that `mistake` throws
template <class Mistake> bool refused(int status, const char *words, Mistake mistake) {
  try {
    mistake();
  } catch (const afc::Error &error) {
    return error.status() == status && std::string(error.what()).find(words) != std::string::npos;
  }
  return false;
}
