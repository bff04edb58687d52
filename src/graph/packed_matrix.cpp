#include "graph/packed_matrix.hpp"

#include "graph/transfer.hpp"

namespace afc {

PackedTarget PackedMatrix::target(const Graph &graph) {
  const Layout &layout = graph.layout();
  ++version_;
  extent_.resize(2 * std::ssize(layout.start));
  run_.resize(layout.run.size());
  column_.resize(layout.slots());
  values_.resize(layout.slots());
  for (Vector *vector : {&diagonal_, &magnitude_})
    if (vector->empty())
      *vector = Vector(graph);
  return {extent_.data(), run_.data(),      column_.data(),
          values_.data(), diagonal_.data(), magnitude_.data()};
}

void PackedMatrix::assign(const Graph &graph, std::initializer_list<Term> terms) {
  MatrixSum sum{{}, graph.layout().slots(), 0, {}, {}};
  graph.halo().together([&] { sum.out = target(graph); });
  for (const Term &term : terms)
    if (!term.matrix.empty()) {
      sum.factors.at(sum.count) = term.factor;
      sum.matrices.at(sum.count++) = term.matrix.data();
    }
  graph.run(kernels::pack_sum, sum);
}

void PackedMatrix::multiply(Vector &out, const Vector &x, const Vector &b,
                            const Vector &factor) const {
  out.graph().run(kernels::packed_product,
                  {out.data(), view(), x.with_ghosts(), b.data(), factor.data()});
}

Matrix PackedMatrix::unpacked() const {
  const Graph &graph = diagonal_.graph();
  Matrix matrix = zero_matrix(graph.layout());
  graph.for_rows([&](std::int32_t row) {
    matrix[graph.layout().diagonal(row)] = diagonal_[row];
    for_nonzeros(row, [&](std::int32_t slot, double value) { matrix[slot] = value; });
  });
  return matrix;
}

} // namespace afc
