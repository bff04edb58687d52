#include "ring.hpp"

#include <algorithm>
#include <cmath>

namespace {

constexpr double inner_radius = 0.35;
constexpr double outer_radius = 0.65;
constexpr double half_strip = 0.1;

using Block = std::array<std::array<double, 3>, 3>;

Point velocity(const Point &p) { return {p.y, -p.x}; }

// v . n at a point, with the outward normal of the edge from a to b, which is as long as the edge.
double outflow(const Point &v, const Point &a, const Point &b) {
  return v.x * (b.y - a.y) - v.y * (b.x - a.x);
}

bool on_boundary(const Point &a, const Point &b) {
  return (a.x == b.x && std::abs(a.x) == 1) || (a.y == b.y && (a.y == 0 || a.y == 1));
}

// Calls visit(the two basis functions, weight * v . n) at the Gauss points of a part of an edge.
template <class Visit>
void for_inflow(const Point &a, const Point &b, double from, double to, const Visit &visit) {
  for (const double sign : {-1, 1}) {
    const double s = (from + to + sign * (to - from) / std::sqrt(3.0)) / 2;
    const Point v = velocity({a.x + s * (b.x - a.x), a.y + s * (b.y - a.y)});
    visit(std::array{1 - s, s}, (to - from) / 2 * std::min(outflow(v, a, b), 0.0));
  }
}

// The boundary integrals of the Guide's (5.4) and (5.5), on the edge that starts at vertex k.
void add_inflow(const Mesh &mesh, const Triangle &cell, int k, Block &block, Equations &equations) {
  const std::array ends{k, (k + 1) % 3};
  const Point a = mesh.points[cell[ends[0]]];
  const Point b = mesh.points[cell[ends[1]]];
  if (!on_boundary(a, b))
    return;
  for_inflow(a, b, 0, 1, [&](const std::array<double, 2> &basis, double weight) {
    for (const int i : {0, 1})
      for (const int j : {0, 1})
        block[ends[i]][ends[j]] += weight * basis[i] * basis[j];
  });
  if (a.y != 0 || b.y != 0)
    return;
  const auto place = [&](double x) { return std::clamp((x - a.x) / (b.x - a.x), 0.0, 1.0); };
  for_inflow(a, b, place(-outer_radius), place(-inner_radius),
             [&](const std::array<double, 2> &basis, double weight) {
               for (const int i : {0, 1})
                 equations.source[cell[ends[i]]] -= weight * basis[i];
             });
}

} // namespace

Equations assemble(const Mesh &mesh) {
  Equations equations;
  equations.source.resize(mesh.points.size());
  equations.goal.resize(mesh.points.size());
  for (const Triangle &cell : mesh.cells) {
    const std::array p{mesh.points[cell[0]], mesh.points[cell[1]], mesh.points[cell[2]]};
    const Point sum{p[0].x + p[1].x + p[2].x, p[0].y + p[1].y + p[2].y};
    const double area =
        ((p[1].x - p[0].x) * (p[2].y - p[0].y) - (p[2].x - p[0].x) * (p[1].y - p[0].y)) / 2;
    // k_ij = -(phi_i, v . grad phi_j), which is exact for a linear v
    Block block{};
    for (int i = 0; i < 3; ++i)
      for (int j = 0; j < 3; ++j)
        block[i][j] =
            outflow(velocity({sum.x + p[i].x, sum.y + p[i].y}), p[(j + 1) % 3], p[(j + 2) % 3]) /
            24;
    for (int k = 0; k < 3; ++k)
      add_inflow(mesh, cell, k, block, equations);
    for (int i = 0; i < 3; ++i) {
      equations.goal[cell[i]] += std::abs(sum.x / 3) < half_strip ? area / 3 : 0;
      equations.rows.insert(equations.rows.end(), 3, cell[i]);
      equations.columns.insert(equations.columns.end(), cell.begin(), cell.end());
      equations.transport.insert(equations.transport.end(), block[i].begin(), block[i].end());
    }
  }
  return equations;
}

double exact_target() {
  const auto strip_in_half_disc = [](double r) {
    return half_strip * std::sqrt(r * r - half_strip * half_strip) +
           r * r * std::asin(half_strip / r);
  };
  return strip_in_half_disc(outer_radius) - strip_in_half_disc(inner_radius);
}
