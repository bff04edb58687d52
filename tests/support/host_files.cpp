#include "support/host_files.hpp"

#include <afc.h>

#include <fstream>
#include <stdexcept>

namespace afc_test {
namespace {

class NumberFile {
public:
  explicit NumberFile(const std::string &path) : path_(path), stream_(path) {}

  template <class... Numbers> void read(Numbers &...numbers) {
    for (std::string comment; (stream_ >> std::ws).peek() == '%';)
      std::getline(stream_, comment);
    if (!(stream_ >> ... >> numbers))
      throw std::runtime_error(path_ + " is missing, or ends too early");
  }

private:
  std::string path_;
  std::ifstream stream_;
};

Vector read_onto(const Pattern &pattern, const std::string &path) {
  const Triplets triplets = read_matrix_market(path);
  Vector matrix(pattern.nnz());
  for (size_t k = 0; k < triplets.values.size(); ++k)
    matrix.at(pattern.find(triplets.rows[k] - 1, triplets.columns[k] - 1)) += triplets.values[k];
  return matrix;
}

} // namespace

Triplets read_matrix_market(const std::string &path) {
  NumberFile file(path);
  int32_t rows = 0;
  int32_t columns = 0;
  size_t entries = 0;
  file.read(rows, columns, entries);
  Triplets triplets{rows, Indices(entries), Indices(entries), Vector(entries)};
  for (size_t k = 0; k < entries; ++k)
    file.read(triplets.rows[k], triplets.columns[k], triplets.values[k]);
  return triplets;
}

Mesh read_mesh(const std::string &folder) {
  NumberFile file(folder + "/mesh.txt");
  Mesh mesh;
  size_t nodes = 0;
  size_t cells = 0;
  file.read(mesh.dim, nodes, cells);
  mesh.shape = mesh.dim == 2 ? AFC_TRIANGLE : AFC_TETRAHEDRON;
  mesh.points.resize(nodes);
  mesh.cells.resize(cells * mesh.vertices_per_cell());
  for (Point &point : mesh.points)
    file.read(point[0], point[1], point[2]);
  for (int32_t &vertex : mesh.cells)
    file.read(vertex);
  return mesh;
}

HostCase read_host_case(const std::string &folder) {
  HostCase c(read_mesh(folder));
  c.mass = read_onto(c.pattern, folder + "/mass.mtx");
  c.lumped_mass = row_sums(c.pattern, c.mass);
  c.transport = scaled(-1, read_onto(c.pattern, folder + "/operator.mtx"));
  c.initial = c.galerkin = Vector(c.pattern.n());
  NumberFile file(folder + "/nodes.txt");
  for (int32_t i = 0; i < c.pattern.n(); ++i) {
    double fixed = 0;
    file.read(fixed, c.initial[i], c.galerkin[i]);
    if (fixed != 0) {
      c.dirichlet_nodes.push_back(i);
      c.dirichlet_values.push_back(c.initial[i]);
    }
  }
  return c;
}

} // namespace afc_test
