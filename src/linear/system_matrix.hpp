// The matrix of an implicit step or a steady problem: mass - step * op, with identity rows at the
// Dirichlet nodes.
#pragma once

#include "graph/packed_matrix.hpp"
#include "linear/csr.hpp"
#include "linear/system_kernels.hpp"

#include <tuple>

namespace afc {

class SystemMatrix {
public:
  // An empty `mass` counts as zero. `node_version` changes with `mass` and `free`.
  // Returns whether the matrix is another than before.
  bool define(const PackedMatrix &op, const Vector &mass, double step, const Vector &free,
              std::uint64_t node_version);

  [[nodiscard]] const Graph &graph() const { return diagonal_.graph(); }
  [[nodiscard]] SystemView view() const {
    return {op_->view(), diagonal_.data(), weight_.data(), inverse_.data()};
  }
  [[nodiscard]] const Vector &diagonal() const { return diagonal_; }
  // Turns a residual into the units of the solution.
  [[nodiscard]] const Vector &row_scale() const { return inverse_; }
  // The factor by which a Jacobi sweep shrinks any error; 1 if it may not.
  [[nodiscard]] double contraction() const { return contraction_; }
  // The largest share of a row's mass that the operator takes from its diagonal dominance.
  [[nodiscard]] double growth() const { return growth_; }
  [[nodiscard]] bool has_mass() const { return !std::get<bool>(defined_by_); }
  [[nodiscard]] double step() const { return std::get<double>(defined_by_); }
  // Changes with the matrix.
  [[nodiscard]] std::uint64_t version() const { return version_; }

  void multiply(Vector &out, const Vector &x) const;
  // r = b - A x, where b may be empty. Returns the largest scaled entry, or NaN unless finite.
  double residual(Vector &r, const Vector &b, const Vector &x) const;

  [[nodiscard]] Matrix unpacked() const;
  // The owned rows, without the zeros off the diagonal.
  [[nodiscard]] Csr compressed() const;

private:
  const PackedMatrix *op_ = nullptr;
  std::tuple<std::uint64_t, std::uint64_t, bool, double> defined_by_;
  Vector diagonal_, weight_, inverse_;
  double contraction_ = 1, growth_ = 0;
  std::uint64_t version_ = 0;
};

} // namespace afc
