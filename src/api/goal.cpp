// The dual solution, and the error indicators that it weights.
#include "api/boundary.hpp"

#include "graph/vector_algebra.hpp"
#include "solve/goal.hpp"

using namespace afc;

int afc_solve_dual(afc_problem *problem, const double *goal, double *z) {
  return guarded(__func__, problem, [&](Model &model) {
    require_output(model.graph, "z", z, model.graph.owned());
    give_vector(solve_dual(model, take_vector(model.graph, "goal", goal)), z);
  });
}

int afc_estimate_error(afc_problem *problem, const double *u, const double *z, double *estimate,
                       double *by_node, double *by_cell) {
  return guarded(__func__, problem, [&](Model &model) {
    const Graph &graph = model.graph;
    const Vector primal = take_vector(graph, "u", u);
    const Vector nodal = nodal_indicators(model, primal, take_vector(graph, "z", z));
    const double sum = dot(nodal, model.data.dirichlet.free());
    std::vector<double> of_cells;
    graph.halo().together([&] {
      if (by_cell != nullptr)
        of_cells = cell_indicators(model, nodal);
    });
    if (estimate != nullptr)
      *estimate = sum;
    if (by_node != nullptr)
      give_vector(nodal, by_node);
    std::copy(of_cells.begin(), of_cells.end(), by_cell);
  });
}
