// Triangles on (-1, 1) x (0, 1), refined by bisection.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

struct Point {
  double x, y;
};

// Counterclockwise. The edge from vertex 0 to vertex 1 is the next to be cut.
using Triangle = std::array<std::int32_t, 3>;

struct Mesh {
  std::vector<Point> points;
  std::vector<Triangle> cells;
};

// Right triangles whose legs have the length 1 / cells_across.
Mesh uniform_mesh(int cells_across);

// Cuts the marked cells in two, and as many others as keep the mesh conforming.
Mesh refined(Mesh mesh, const std::vector<std::size_t> &marked);

void write_vtk(const std::string &path, const Mesh &mesh, const std::vector<double> &u);
