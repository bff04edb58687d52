// Writes the solutions of each picture into the working folder, for plot.py: NAME.cells has a line
// of vertices for each cell, and NAME.nodes has x, y and the solutions, below their titles.
#include "papers/measure.hpp"
#include "support/host_files.hpp"
#include "support/steady_cases.hpp"
#include "support/transient_cases.hpp"

#include <cstdio>
#include <fstream>
#include <stdexcept>

using namespace papers;

namespace {

struct Panel {
  const char *title;
  const char *options;
};

// A steady solution where dt is 0.
void write(const std::string &name, const Case &c, double dt, const std::vector<Panel> &panels) {
  std::ofstream nodes(name + ".nodes");
  std::vector<Vector> fields;
  nodes << "x,y";
  for (const Panel &panel : panels) {
    std::fprintf(stderr, "%s: %s\n", name.c_str(), panel.options);
    const Problem problem = loaded(c, panel.options);
    fields.push_back((dt > 0 ? solve_transient(problem, c, dt) : solve_steady(problem, c)).u);
    nodes << ',' << panel.title;
  }
  for (int32_t i = 0; i < c.mesh.nodes(); ++i) {
    nodes << '\n' << c.mesh.points[i][0] << ',' << c.mesh.points[i][1];
    for (const Vector &field : fields)
      nodes << ',' << field[i];
  }
  std::ofstream cells(name + ".cells");
  for (int32_t cell = 0; cell < c.mesh.cell_count(); ++cell, cells << '\n')
    for (const int32_t vertex : c.mesh.cell(cell))
      cells << vertex << ' ';
  if (!nodes.flush() || !cells.flush())
    throw std::runtime_error("cannot write the files of " + name);
}

} // namespace

int main() {
  const Panel galerkin{"Galerkin", "scheme=galerkin"};
  const Panel upwind{"Upwind", "scheme=upwind"};
  const Panel led{"LED limiter", "scheme=led"};
  write("rotation", solid_body_rotation(unit_mesh(Cells::quadrilaterals, 128)), 2e-3,
        {galerkin, upwind, {"FCT", "scheme=fct fct=consistent_rate"}});
  write("ring", circular_convection(Ring::discontinuous, 64), 0,
        {upwind, {"TVD (minmod)", "scheme=tvd limiter=minmod"}, led});
  write("hemker", read_host_case(AFC_FREEFEM_FILES "/hemker"), 0, {galerkin, upwind, led});
}
