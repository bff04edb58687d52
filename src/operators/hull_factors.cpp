#include "operators/hull_factors.hpp"

#include "graph/vector_algebra.hpp"
#include "operators/patches.hpp"

namespace afc {
namespace {

// A distance below this share of the shortest edge is none: coordinates that have passed through a
// file leave a straight boundary slightly crooked.
constexpr double flatness = 1e-3;

// The hull of the origin and some points up to 1 away. Meshes are full of points that are coplanar
// but for rounding, so the facets are found in exact arithmetic, on a grid that spans the patch. A
// patch with fewer than three dimensions gets an apex on either side in each one that it lacks.
class Hull {
public:
  std::vector<Point> points;

  // The distance from the origin to the nearest facet. Facets within `flat` of the origin do not
  // count, and neither do those narrower than that, whose direction is an accident.
  double clearance(double flat) {
    align(flat);
    build();
    double nearest = infinity;
    for (const Facet &facet : facets_) {
      const Point &corner = points[facet.corners[0]];
      const Point a = points[facet.corners[1]] - corner;
      const Point b = points[facet.corners[2]] - corner;
      Point normal = cross(a, b);
      if (length(normal) <= flat * std::max({length(a), length(b), length(a - b)}))
        continue;
      const double level = dot(normal, corner);
      std::fill(normal.begin() + rank_, normal.end(), 0);
      if (const double distance = level / length(normal); distance > flat)
        nearest = std::min(nearest, distance);
    }
    return nearest;
  }

private:
  __extension__ using Wide = __int128;
  using GridPoint = std::array<std::int64_t, 3>;
  static constexpr double grid_cells = 0x1p39; // so that a determinant fits into a Wide

  struct Facet {
    std::array<int, 3> corners; // anticlockwise from outside
    std::array<Wide, 3> normal;
  };

  // Turns the points to axes from Gram-Schmidt, with the farthest point as each pivot. The pivots
  // end up first, then the origin, and no point lies farther out on an axis than its pivot.
  void align(double flat) {
    rests_ = points;
    std::fill(points.begin(), points.end(), Point{});
    const auto shorter = [](const Point &a, const Point &b) { return dot(a, a) < dot(b, b); };
    for (rank_ = 0; rank_ < std::min<std::ptrdiff_t>(3, std::ssize(points)); ++rank_) {
      const auto pivot = std::max_element(rests_.begin() + rank_, rests_.end(), shorter);
      if (length(*pivot) <= std::max(flat, 1e3 * epsilon))
        break;
      std::swap(points[rank_], points[pivot - rests_.begin()]);
      std::swap(rests_[rank_], *pivot);
      const Point axis = 1 / length(rests_[rank_]) * rests_[rank_];
      for (std::size_t k = rank_; k < points.size(); ++k) {
        points[k].at(rank_) = dot(rests_[k], axis);
        rests_[k] = rests_[k] - points[k].at(rank_) * axis;
      }
    }
    for (int lacking = rank_; lacking < 3; ++lacking) {
      Point apex{};
      apex.at(lacking) = 1;
      points.insert(points.begin() + lacking, apex);
      points.push_back(-1 * apex);
    }
    points.insert(points.begin() + 3, Point{});
    // Far points first: then those in the middle of a flat side seldom become corners.
    std::sort(points.rbegin(), points.rend() - 4, shorter);
  }

  [[nodiscard]] Wide gap(int from, int to, int axis) const {
    return grid_[to][axis] - grid_[from][axis];
  }

  void add_facet(int a, int b, int c) {
    const auto component = [&](int x, int y) {
      return gap(a, b, x) * gap(a, c, y) - gap(a, b, y) * gap(a, c, x);
    };
    facets_.push_back({{a, b, c}, {component(1, 2), component(2, 0), component(0, 1)}});
  }

  [[nodiscard]] bool sees(int point, const Facet &facet) const {
    Wide height = 0;
    for (int axis = 0; axis < 3; ++axis)
      height += facet.normal[axis] * gap(facet.corners[0], point, axis);
    return height > 0;
  }

  // Each point replaces the facets that it sees by a cone over their rim.
  void build() {
    grid_.resize(points.size());
    for (std::size_t k = 0; k < points.size(); ++k)
      for (int axis = 0; axis < 3; ++axis)
        grid_[k][axis] = std::llrint(points[k][axis] / points[axis][axis] * grid_cells);
    facets_.clear();
    add_facet(0, 1, 2);
    add_facet(1, 0, 3);
    add_facet(2, 1, 3);
    add_facet(0, 2, 3);
    for (int next = 4; next < std::ssize(points); ++next) {
      rim_.clear();
      std::erase_if(facets_, [&](const Facet &facet) {
        const bool seen = sees(next, facet);
        for (int k = 0; seen && k < 3; ++k) {
          const std::pair side{facet.corners.at(k), facet.corners.at((k + 1) % 3)};
          if (std::erase(rim_, std::pair{side.second, side.first}) == 0)
            rim_.push_back(side);
        }
        return seen;
      });
      for (const auto &[from, to] : rim_)
        add_facet(from, to, next);
    }
  }

  int rank_ = 0;
  std::vector<Point> rests_;
  std::vector<GridPoint> grid_;
  std::vector<Facet> facets_;
  std::vector<std::pair<int, int>> rim_;
};

} // namespace

Vector hull_factors(const Graph &graph, const Geometry &geometry) {
  Vector gamma(graph);
  fill(gamma, 1);
  for_patches<Hull>(graph, [&](std::int32_t row, Hull &hull) {
    Totals edges;
    hull.points.clear();
    graph.layout().for_links(row, [&](std::int32_t, std::int32_t other) {
      const Point offset = geometry.offset(row, other);
      if (const double size = length(offset); size != 0) {
        hull.points.push_back(offset);
        edges.merge({size, size, size});
      }
    });
    if (hull.points.empty())
      return;
    if (!std::isfinite(edges.sum))
      fail(AFC_ERROR_NOT_FINITE, "The length of an edge at node ", graph.host_number(row),
           " overflows. Check xyz in afc_set_coordinates.");
    for (Point &point : hull.points)
      point = 1 / edges.high * point;
    gamma[row] = std::max(1 / hull.clearance(flatness * edges.low / edges.high), 1.0);
  });
  return gamma;
}

} // namespace afc
