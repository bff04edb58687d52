#include "solve/anderson.hpp"

#include "graph/vector_algebra.hpp"

#include <cmath>

namespace afc {

Anderson::Anderson(const Graph &graph, int depth, double relaxation)
    : depth_(depth), relaxation_(relaxation), last_image_(graph), last_correction_(graph) {
  for (int k = 0; k < depth; ++k) {
    image_steps_[k] = Vector(graph);
    correction_steps_[k] = Vector(graph);
  }
}

void Anderson::remember(const Vector &image, const Vector &correction) {
  if (has_last_) {
    combine(last_correction_, 1, correction, -1, last_correction_);
    if (const double size = norm(last_correction_); std::isnormal(size)) {
      const int k = stored_ < depth_ ? stored_++ : next_;
      next_ = (k + 1) % depth_;
      scale(correction_steps_[k], 1 / size, last_correction_);
      combine(last_image_, 1, image, -1, last_image_);
      scale(image_steps_[k], 1 / size, last_image_);
      for (int other = 0; other < stored_; ++other)
        gram_[k][other] = gram_[other][k] = dot(correction_steps_[k], correction_steps_[other]);
    }
  }
  copy(last_image_, image);
  copy(last_correction_, correction);
  has_last_ = true;
}

// Gaussian elimination needs no pivots here: the shift keeps the matrix positive definite even
// when the steps are nearly dependent.
Anderson::Row Anderson::solve_normal_equations(Row right_side) const {
  std::array<Row, capacity> a = gram_;
  for (int k = 0; k < stored_; ++k)
    a[k][k] += 1e-10;
  for (int k = 0; k < stored_; ++k)
    for (int row = k + 1; row < stored_; ++row) {
      const double factor = a[row][k] / a[k][k];
      for (int column = k; column < stored_; ++column)
        a[row][column] -= factor * a[k][column];
      right_side[row] -= factor * right_side[k];
    }
  for (int k = stored_ - 1; k >= 0; --k) {
    for (int column = k + 1; column < stored_; ++column)
      right_side[k] -= a[k][column] * right_side[column];
    right_side[k] /= a[k][k];
  }
  return right_side;
}

void Anderson::advance(Vector &x, const Vector &correction) {
  combine(x, 1, x, relaxation_, correction);
  if (depth_ == 0)
    return;
  remember(x, correction);
  Row projections{};
  for (int k = 0; k < stored_; ++k)
    projections[k] = dot(correction_steps_[k], correction);
  const Row weights = solve_normal_equations(projections);
  for (int k = 0; k < stored_; ++k)
    combine(x, 1, x, -weights[k], image_steps_[k]);
}

} // namespace afc
