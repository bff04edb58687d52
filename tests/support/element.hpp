// P1 and Q1 basis functions at the quadrature points of a cell.
#pragma once

#include "support/mesh.hpp"

namespace afc_test {

struct QuadraturePoint {
  Point x{};
  double weight = 0;
  std::array<double, 8> value{}; // of the basis functions, by vertex
  std::array<Point, 8> gradient{};
};

// A rule of degree 2 on simplices, and two Gauss points in each direction on boxes.
class Element {
public:
  explicit Element(const Mesh &mesh);
  // Valid until the next call.
  const std::vector<QuadraturePoint> &on_cell(int32_t cell);

private:
  const Mesh &mesh_;
  std::vector<QuadraturePoint> reference_, mapped_;
};

} // namespace afc_test
