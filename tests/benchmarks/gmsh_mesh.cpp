#include "gmsh_mesh.hpp"

#include "afc.h"

#include <fstream>
#include <sstream>
#include <stdexcept>

namespace afc_benchmark {

afc_test::Mesh read_gmsh(const std::string &path, int dim) {
  std::ifstream file(path);
  std::string line;
  const auto section = [&](const char *name) {
    while (std::getline(file, line) && line != name) {
    }
    if (!std::getline(file, line))
      throw std::runtime_error(path + " has no section " + name);
    return std::stoi(line);
  };

  afc_test::Mesh mesh;
  mesh.dim = dim;
  mesh.shape = dim == 2 ? AFC_TRIANGLE : AFC_TETRAHEDRON;
  mesh.points.resize(section("$Nodes"));
  int number = 0;
  for (afc_test::Point &point : mesh.points)
    file >> number >> point[0] >> point[1] >> point[2];
  const int wanted_type = dim == 2 ? 2 : 4;
  for (int left = section("$Elements"); left > 0 && std::getline(file, line); --left) {
    std::istringstream words(line);
    int type = 0;
    int tags = 0;
    words >> number >> type >> tags;
    for (int k = 0; type == wanted_type && words >> number; ++k)
      if (k >= tags)
        mesh.cells.push_back(number - 1);
  }
  return mesh;
}

} // namespace afc_benchmark
