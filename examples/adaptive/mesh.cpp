#include "mesh.hpp"

#include <algorithm>
#include <fstream>
#include <map>
#include <stdexcept>

Mesh uniform_mesh(int cells_across) {
  Mesh mesh;
  const int row = 2 * cells_across + 1;
  for (int j = 0; j <= cells_across; ++j)
    for (int i = 0; i < row; ++i) {
      mesh.points.push_back({(i - cells_across) / double(cells_across), j / double(cells_across)});
      if (const int corner = j * row + i; i > 0 && j > 0) {
        mesh.cells.push_back({corner - row - 1, corner, corner - 1});
        mesh.cells.push_back({corner, corner - row - 1, corner - row});
      }
    }
  return mesh;
}

// Newest vertex bisection, under which the angles never degenerate.
Mesh refined(Mesh mesh, const std::vector<std::size_t> &marked) {
  using Edge = std::pair<std::int32_t, std::int32_t>;
  std::map<Edge, std::int32_t> midpoints;
  const auto edge = [](const Triangle &cell, int k) -> Edge {
    return std::minmax(cell.at(k), cell.at((k + 1) % 3));
  };
  const auto cut = [&](const Triangle &cell) {
    const Point a = mesh.points[cell[0]];
    const Point b = mesh.points[cell[1]];
    if (midpoints.emplace(edge(cell, 0), mesh.points.size()).second)
      mesh.points.push_back({(a.x + b.x) / 2, (a.y + b.y) / 2});
  };
  for (const std::size_t cell : marked)
    cut(mesh.cells[cell]);
  for (std::size_t before = 0; before != midpoints.size();) {
    before = midpoints.size();
    for (const Triangle &cell : mesh.cells)
      if (midpoints.contains(edge(cell, 1)) || midpoints.contains(edge(cell, 2)))
        cut(cell);
  }

  for (std::size_t k = 0; k < mesh.cells.size(); ++k)
    while (midpoints.contains(edge(mesh.cells[k], 0))) {
      const Triangle cell = mesh.cells[k];
      const std::int32_t middle = midpoints.at(edge(cell, 0));
      mesh.cells[k] = {cell[2], cell[0], middle};
      mesh.cells.push_back({cell[1], cell[2], middle});
    }
  return mesh;
}

void write_vtk(const std::string &path, const Mesh &mesh, const std::vector<double> &u) {
  std::ofstream file(path);
  file << "# vtk DataFile Version 3.0\nadaptive mesh\nASCII\nDATASET POLYDATA\n"
       << "POINTS " << mesh.points.size() << " double\n";
  for (const Point &point : mesh.points)
    file << point.x << ' ' << point.y << " 0\n";
  file << "POLYGONS " << mesh.cells.size() << ' ' << 4 * mesh.cells.size() << '\n';
  for (const Triangle &cell : mesh.cells)
    file << "3 " << cell[0] << ' ' << cell[1] << ' ' << cell[2] << '\n';
  file << "POINT_DATA " << u.size() << "\nSCALARS u double\nLOOKUP_TABLE default\n";
  for (const double value : u)
    file << value << '\n';
  if (!file.flush())
    throw std::runtime_error("cannot write " + path);
}
