#include "linear/basis.hpp"

#include "linear/basis_kernels.hpp"

namespace afc {
namespace {

std::array<const double *, max_basis> pointers(std::span<const Vector> vectors) {
  std::array<const double *, max_basis> data{};
  for (std::size_t k = 0; k < vectors.size(); ++k)
    data.at(k) = vectors[k].data();
  return data;
}

void run_expansion(Vector &out, const Vector &x, std::span<const Vector> vectors,
                   const Coefficients &weights, bool from_x) {
  x.graph().run(kernels::expand, {out.data(), x.data(), pointers(vectors).data(), weights.data(),
                                  static_cast<int>(vectors.size()), from_x});
}

} // namespace

Coefficients project(const Vector &x, std::span<const Vector> vectors, double scale) {
  constexpr int max_blocks = 64;
  constexpr PerIsa<void(const Projection &, Range)> kernel{{AFC_FOR_EACH_ISA(project_rows)}};
  const Graph &graph = x.graph();
  const auto count = static_cast<int>(vectors.size());
  const auto data = pointers(vectors);
  const std::int32_t length =
      slice_rows * std::max(128, graph.owned() / slice_rows / max_blocks + 1);
  const int blocks = (graph.owned() + length - 1) / length;
  std::array<Coefficients, max_blocks> partial; // NOLINT: each block writes its own
  for_blocks(graph.team, graph.layout().places(), blocks, [&](int block) {
    kernel[graph.team.isa]({partial[block].data(), x.data(), data.data(), count, scale},
                           {block * length, std::min((block + 1) * length, graph.owned())});
  });
  Coefficients sums{};
  for (int block = 0; block < blocks; ++block)
    for (int k = 0; k < count; ++k)
      sums[k] += partial[block][k];
  graph.halo().reduce(AFC_SUM, count, sums.data());
  return sums;
}

void expand(Vector &out, const Vector &x, std::span<const Vector> vectors,
            const Coefficients &weights) {
  run_expansion(out, x, vectors, weights, false);
}

void blend(Vector &out, const Vector &x, std::span<const Vector> vectors,
           const Coefficients &weights) {
  run_expansion(out, x, vectors, weights, true);
}

} // namespace afc
