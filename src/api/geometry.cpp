// The calls that hand over the mesh, and gradients on it.
#include "api/boundary.hpp"

#include "operators/gradients.hpp"

using namespace afc;

namespace {

template <class Index>
int set_cells(const char *call, afc_problem *problem, int shape, std::int64_t count,
              const Index *vertices) {
  return guarded(call, problem, [&](Model &model) {
    const Graph &graph = model.graph;
    const Layout &layout = graph.layout();
    if (graph.halo().active())
      fail(AFC_ERROR_UNSUPPORTED, "afc_set_cells is not offered for a distributed problem.");
    if (shape < AFC_SEGMENT || shape > AFC_HEXAHEDRON)
      fail(AFC_ERROR_ARGUMENT, "shape is ", shape, ", not one of AFC_SEGMENT to AFC_HEXAHEDRON.");
    if (count < 0 || count > max_entries)
      fail(AFC_ERROR_ARGUMENT, "count is ", count, ", which is no number of cells.");
    require_output(graph, "vertices", vertices, count);
    const int corners = shape_vertices.at(shape - AFC_SEGMENT);
    check_node_numbers("vertices", vertices, count * corners, graph.owned(), graph.base());
    std::vector<std::int32_t> rows(count * corners);
    for (std::int64_t k = 0; k < count * corners; ++k)
      rows[k] = layout.row_of_node[vertices[k] - graph.base()];
    model.data.geometry.cells.at(shape - AFC_SEGMENT) = std::move(rows);
    ++model.data.geometry.version;
  });
}

} // namespace

int afc_set_coordinates(afc_problem *problem, int dim, const double *xyz) {
  return guarded(__func__, problem, [&](Model &model) {
    require_dimension(model.graph, dim);
    std::array<Vector, 3> coordinates;
    for (int d = 0; d < dim; ++d) {
      coordinates.at(d) = take_vector(model.graph, "xyz", xyz, dim, d);
      static_cast<void>(coordinates.at(d).with_ghosts());
    }
    conclude(model);
    Geometry &geometry = model.data.geometry;
    geometry.coordinates = std::move(coordinates);
    geometry.dim = dim;
    ++geometry.version;
  });
}

int afc_set_periods(afc_problem *problem, int dim, const double *lengths) {
  return guarded(__func__, problem, [&](Model &model) {
    require_dimension(model.graph, dim);
    require_finite(model.graph, "lengths", lengths, dim);
    Point periods{};
    for (int d = 0; d < dim; ++d) {
      if (lengths[d] < 0)
        fail(AFC_ERROR_ARGUMENT, "lengths(", d + model.graph.base(), ") is ", lengths[d],
             ", but a period is positive, or 0 for none.");
      periods.at(d) = lengths[d];
      model.graph.halo().require_same("dim or lengths", lengths[d]);
    }
    conclude(model);
    model.data.geometry.periods = periods;
    ++model.data.geometry.version;
  });
}

int afc_set_cells(afc_problem *problem, int shape, int32_t count, const int32_t *vertices) {
  return set_cells(__func__, problem, shape, count, vertices);
}

int afc_set_cells_i64(afc_problem *problem, int shape, int64_t count, const int64_t *vertices) {
  return set_cells(__func__, problem, shape, count, vertices);
}

int afc_set_gamma(afc_problem *problem, const double *gamma) {
  return guarded(__func__, problem, [&](Model &model) {
    const Graph &graph = model.graph;
    Vector factors = take_optional(graph, "gamma", gamma);
    graph.halo().together([&] {
      for (std::int32_t node = 0; gamma != nullptr && node < graph.owned(); ++node)
        if (gamma[node] <= 0)
          fail(AFC_ERROR_ARGUMENT, "gamma(", node + graph.base(), ") is ", gamma[node],
               ", but must be positive.");
    });
    model.data.geometry.gamma = std::move(factors);
    ++model.data.geometry.version;
  });
}

int afc_recover_gradient(afc_problem *problem, int dim, const double *u, double *gradient) {
  return guarded(__func__, problem, [&](Model &model) {
    require_dimension(model.graph, dim);
    require_output(model.graph, "gradient", gradient, model.graph.owned());
    require_gradient_matrices(model.data, dim, "This call");
    const std::array<Vector, 3> components =
        recover_gradient(model.data, dim, take_vector(model.graph, "u", u));
    for (int d = 0; d < dim; ++d)
      require_finite_result(components.at(d));
    for (int d = 0; d < dim; ++d)
      give_vector(components.at(d), gradient, dim, d);
  });
}
