// Incomplete LU factors with a threshold (Saad's ILUT), of this rank's rows and columns. For an
// M-matrix they exist, and an iteration with them keeps bounds. They run on one thread, so that
// their quality and their bits do not depend on the team.
#pragma once

#include "linear/csr.hpp"

namespace afc {

struct Fill {
  double threshold; // entries below it are dropped, after the scaling of the rows
  int entries;      // the most that each factor keeps in a row
};

class IncompleteLu {
public:
  // `row_scale` brings the rows to about 1, and `order` lists them as they are to be eliminated.
  // Repeated entries are added up. Returns the number of multiplications.
  std::int64_t factorise(const Csr &matrix, const double *row_scale,
                         const std::vector<std::int32_t> &order, Fill fill);

  // x may be b.
  void solve(const double *b, double *x);

  [[nodiscard]] const std::vector<std::int32_t> &order() const { return order_; }
  [[nodiscard]] std::int64_t entries() const {
    return order_.empty() ? 0 : lower_.start.back() + upper_.start.back();
  }

private:
  std::vector<std::int32_t> order_;
  Csr lower_, upper_; // in that order; both have a unit diagonal, which is not stored
  std::vector<double> scale_, inverse_pivot_, work_;
};

} // namespace afc
