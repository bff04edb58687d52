#include "linear/probing.hpp"

#include "graph/vector_algebra.hpp"

#include <bit>
#include <numeric>

namespace afc {

double Probing::estimate_entries(const Graph &graph) {
  double paths = 0;
  for (std::int32_t row = 0; row < graph.owned(); ++row) {
    const double length = graph.layout().degree[row] + 1;
    paths += length * length;
  }
  return paths / 3;
}

Probing::Probing(const Graph &graph) : graph_(graph) {
  const Layout &layout = graph.layout();
  const std::int32_t n = graph.owned();
  graph.halo().together([&] {
    near_ghosts_.assign(n, 0);
    std::vector<std::int32_t> last_in(n, none);
    matrix_.start.push_back(0);
    for (std::int32_t row = 0; row < n; ++row) {
      const auto add = [&](std::int32_t /*slot*/, std::int32_t column) {
        if (column >= n)
          near_ghosts_[row] = 1;
        else if (std::exchange(last_in[column], row) != row)
          matrix_.column.push_back(column);
      };
      add(none, row);
      layout.for_links(row, [&](std::int32_t slot, std::int32_t neighbour) {
        add(slot, neighbour);
        if (neighbour < n)
          layout.for_links(neighbour, add);
      });
      std::sort(matrix_.column.begin() + matrix_.start.back(), matrix_.column.end());
      matrix_.start.push_back(std::ssize(matrix_.column));
    }
    matrix_.values.resize(matrix_.column.size());
    colour_columns();
  });
  double colours = colours_;
  graph.halo().reduce(AFC_MAX, 1, &colours);
  colours_ = static_cast<int>(colours);
  graph.halo().together([&] {
    columns_.resize(colours_);
    for (std::int32_t column = 0; column < n; ++column)
      columns_[colour_[column]].push_back(column);
  });
}

// Greedily, 64 colours in a round. The pattern is symmetric, so row j lists the rows of column j.
void Probing::colour_columns() {
  const std::int32_t n = matrix_.rows();
  colour_.assign(n, none);
  std::vector<std::int32_t> left(n);
  std::iota(left.begin(), left.end(), 0);
  std::vector<std::uint64_t> taken(n);
  for (int first = 0; !left.empty(); first += 64) {
    std::fill(taken.begin(), taken.end(), 0);
    for (const std::int32_t column : left) {
      std::uint64_t near = 0;
      for (std::int64_t at = matrix_.start[column]; at < matrix_.start[column + 1] && ~near; ++at)
        near |= taken[matrix_.column[at]];
      const int bit = std::countr_one(near);
      if (bit == 64)
        continue;
      colour_[column] = first + bit;
      colours_ = std::max(colours_, first + bit + 1);
      for (std::int64_t at = matrix_.start[column]; at < matrix_.start[column + 1]; ++at)
        taken[matrix_.column[at]] |= std::uint64_t{1} << bit;
    }
    std::erase_if(left, [&](std::int32_t column) { return colour_[column] != none; });
  }
}

const Csr &Probing::matrix_of(const LinearMap &map, const std::uint8_t *wanted) {
  // Products are filed in batches, so that the matrix is passed through a few times only.
  constexpr int batch = 32;
  std::array<Vector, batch> products;
  Vector probe(graph_);
  fill(probe, 0);
  const std::int32_t n = graph_.owned();
  for (int first = 0; first < colours_; first += batch) {
    for (int colour = first; colour < std::min(first + batch, colours_); ++colour) {
      for (const std::int32_t column : columns_[colour])
        probe[column] = 1;
      map(probe, products[colour - first] = Vector(graph_));
      for (const std::int32_t column : columns_[colour])
        probe[column] = 0;
    }
    graph_.for_rows([&](std::int32_t row) {
      if (row >= n || near_ghosts_[row] != 0 ||
          (wanted != nullptr && wanted[row / slice_rows] == 0))
        return;
      for (std::int64_t at = matrix_.start[row]; at < matrix_.start[row + 1]; ++at)
        if (const int k = colour_[matrix_.column[at]] - first; k >= 0 && k < batch)
          matrix_.values[at] = products[k][row];
    });
  }
  return matrix_;
}

} // namespace afc
