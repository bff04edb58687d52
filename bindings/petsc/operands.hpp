// The host's vectors and matrices as the arrays that libafc takes. Constructors send no messages.
#pragma once

#include "rows.hpp"

namespace afc_petsc {

void require_size(const char *name, int64_t actual, int64_t expected);

// The values of a Vec, which must have `size` on this rank. Null stays null, for libafc to judge.
template <class Value> class VecArray {
public:
  VecArray() = default;
  ~VecArray();
  VecArray(const VecArray &) = delete;
  VecArray &operator=(const VecArray &) = delete;

  void open(const char *name, Vec vector, int64_t size);
  operator Value *() const { return values_; } // NOLINT(google-explicit-constructor)

private:
  Vec vector_ = nullptr;
  Value *values_ = nullptr;
};
using Input = VecArray<const double>;
using Output = VecArray<double>;

// The rows of an assembled square matrix and, unless `values` is null, their values.
HostRows read_rows(const char *name, Mat matrix, std::vector<double> *values = nullptr);

// A matrix of the host's, with its values in the completed pattern beside it.
class MatrixOperand {
public:
  // An array has an entry for each of `places`.
  void open_input(const Rows &rows, const char *name, Mat matrix);
  void open_input(const Rows &rows, const std::vector<int32_t> &places, const char *name,
                  const double *array);
  void open_output(const Rows &rows, const char *name, Mat matrix);
  void open_output(const Rows &rows, const std::vector<int32_t> &places, const char *name,
                   double *array);

  // Hands the values to an output, or to none if they do not fit on some rank. Collective.
  enum class Missing { refused, dropped };
  void give(const Rows &rows, Missing missing);

  std::vector<double> values;

private:
  const std::vector<int32_t> *places_ = nullptr;
  std::vector<int32_t> own_places_;
  HostRows host_;
  Mat matrix_ = nullptr;
  double *array_ = nullptr;
};

} // namespace afc_petsc
