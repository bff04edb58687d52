#include "linear/incomplete_lu.hpp"

#include "graph/slices.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

namespace afc {
namespace {

struct Entry {
  std::int32_t column;
  double value;
};

void append_largest(Csr &factor, std::vector<Entry> &entries, int most, double scale) {
  if (std::ssize(entries) > most) {
    std::nth_element(entries.begin(), entries.begin() + most, entries.end(), [](Entry a, Entry b) {
      return std::pair(std::abs(a.value), a.column) > std::pair(std::abs(b.value), b.column);
    });
    entries.resize(most);
  }
  for (const Entry entry : entries) {
    factor.column.push_back(entry.column);
    factor.values.push_back(scale * entry.value);
  }
  factor.start.push_back(std::ssize(factor.column));
  entries.clear();
}

double row_product(const Csr &factor, std::int32_t row, const double *x) {
  double sum = 0;
  for (std::int64_t at = factor.start[row]; at < factor.start[row + 1]; ++at)
    sum += factor.values[at] * x[factor.column[at]];
  return sum;
}

} // namespace

// The row under elimination, spread over a full array.
class IncompleteLu::Row {
public:
  explicit Row(std::int32_t size) : values_(size), seen_in_(size, -1) {}

  void start(std::int32_t row) {
    row_ = seen_in_[row] = row;
    values_[row] = 0;
    right_.clear();
  }
  void add(std::int32_t column, double value) {
    if (seen_in_[column] == row_) {
      values_[column] += value;
      return;
    }
    seen_in_[column] = row_;
    values_[column] = value;
    if (column > row_)
      return right_.push_back(column);
    left_.push_back(column);
    std::push_heap(left_.begin(), left_.end(), std::greater());
  }
  [[nodiscard]] bool has_left() const { return !left_.empty(); }
  Entry take_leftmost() {
    std::pop_heap(left_.begin(), left_.end(), std::greater());
    const std::int32_t column = left_.back();
    left_.pop_back();
    return {column, values_[column]};
  }
  [[nodiscard]] const std::vector<std::int32_t> &right() const { return right_; }
  double operator[](std::int32_t column) const { return values_[column]; }

private:
  std::int32_t row_ = 0;
  std::vector<double> values_;
  std::vector<std::int32_t> seen_in_, left_, right_;
};

void IncompleteLu::factorise(const Csr &matrix, const double *row_scale,
                             std::vector<std::int32_t> order, Fill fill) {
  constexpr double least_pivot = 1e-8;
  const std::int32_t n = matrix.rows();
  order_ = std::move(order);
  std::vector<std::int32_t> place(n);
  for (std::int32_t k = 0; k < n; ++k)
    place[order_[k]] = k;
  for (Csr *factor : {&lower_, &upper_}) {
    factor->start.assign(1, 0);
    factor->column.clear();
    factor->values.clear();
  }
  for (std::vector<double> *nodal : {&scale_, &inverse_pivot_, &work_})
    nodal->resize(n);

  Row row(n);
  std::vector<Entry> kept;
  for (std::int32_t k = 0; k < n; ++k) {
    const std::int32_t i = order_[k];
    scale_[k] = row_scale[i];
    row.start(k);
    for (std::int64_t at = matrix.start[i]; at < matrix.start[i + 1]; ++at)
      if (matrix.column[at] < n)
        row.add(place[matrix.column[at]], scale_[k] * matrix.values[at]);
    const auto most = static_cast<int>(
        std::max<std::int64_t>(fill.entries, matrix.start[i + 1] - matrix.start[i]));
    while (row.has_left()) {
      const Entry entry = row.take_leftmost();
      if (!(std::abs(entry.value) > fill.threshold))
        continue;
      kept.push_back(entry);
      for (std::int64_t at = upper_.start[entry.column]; at < upper_.start[entry.column + 1]; ++at)
        row.add(upper_.column[at], -entry.value * upper_.values[at]);
    }
    append_largest(lower_, kept, most, 1);
    for (const std::int32_t column : row.right())
      if (std::abs(row[column]) > fill.threshold)
        kept.push_back({column, row[column]});
    // In place of pivoting, a small pivot is raised. Krylov's method mends a few such changes.
    double least = least_pivot;
    for (const Entry entry : kept)
      least = std::max(least, 0.8 * std::min(std::abs(entry.value), 1.0));
    inverse_pivot_[k] = std::abs(row[k]) > least ? 1 / row[k] : least > least_pivot ? 1 / least : 1;
    append_largest(upper_, kept, most, inverse_pivot_[k]);
  }
}

void IncompleteLu::solve(const double *b, double *x) {
  const std::int32_t n = lower_.rows();
  double *const y = work_.data();
  for (std::int32_t k = 0; k < n; ++k)
    y[k] = (scale_[k] * b[order_[k]] - row_product(lower_, k, y)) * inverse_pivot_[k];
  for (std::int32_t k = n - 1; k >= 0; --k)
    x[order_[k]] = y[k] -= row_product(upper_, k, y);
  for (std::int32_t filler = n; filler % slice_rows != 0; ++filler)
    x[filler] = 0;
}

} // namespace afc
