#include "operators/hull_factors.hpp"

#include "graph/vector_algebra.hpp"
#include "operators/patches.hpp"

namespace afc {
namespace {

// A distance below this share of the shortest edge is none: coordinates that have passed through a
// file leave a straight boundary slightly crooked.
constexpr double flatness = 1e-3;

// The hull of the origin and some points around it. It is built in axes that make the patch about
// as wide as it is long, so that one tolerance serves stretched cells too. A patch with fewer than
// three dimensions gets an apex on either side in each one that it lacks.
class Hull {
public:
  std::vector<Point> points;

  // The distance from the origin to the nearest facet that is more than `flat` away.
  double clearance(double flat) {
    normalise(flat);
    build();
    double nearest = infinity;
    for (const Facet &facet : facets_) {
      const double distance = facet.level / length({facet.normal[0] * inverse_widths_[0],
                                                    facet.normal[1] * inverse_widths_[1],
                                                    facet.normal[2] * inverse_widths_[2]});
      if (facet.level > tolerance && distance > flat && distance < nearest && supports(facet))
        nearest = distance;
    }
    return nearest;
  }

private:
  static constexpr double tolerance = 1e-11;

  struct Facet {
    std::array<int, 3> corners; // anticlockwise from outside
    Point normal;
    double level; // normal . x on the facet

    [[nodiscard]] double height(const Point &point) const { return dot(normal, point) - level; }
  };

  // Gram-Schmidt with the farthest point as each pivot. The pivots end up first, then the origin.
  void normalise(double flat) {
    rests_ = points;
    std::fill(points.begin(), points.end(), Point{});
    const auto shorter = [](const Point &a, const Point &b) { return dot(a, a) < dot(b, b); };
    inverse_widths_ = {};
    int rank = 0;
    for (; rank < std::min<std::ptrdiff_t>(3, std::ssize(points)); ++rank) {
      const auto pivot = std::max_element(rests_.begin() + rank, rests_.end(), shorter);
      if (length(*pivot) <= flat)
        break;
      std::swap(points[rank], points[pivot - rests_.begin()]);
      std::swap(rests_[rank], *pivot);
      inverse_widths_.at(rank) = 1 / length(rests_[rank]);
      const Point axis = inverse_widths_.at(rank) * rests_[rank];
      for (std::size_t k = 0; k < points.size(); ++k) {
        const double along = dot(rests_[k], axis);
        points[k].at(rank) = along * inverse_widths_.at(rank);
        rests_[k] = rests_[k] - along * axis;
      }
    }
    for (; rank < 3; ++rank) {
      Point apex{};
      apex.at(rank) = 1;
      points.insert(points.begin() + rank, apex);
      points.push_back(-1 * apex);
    }
    points.insert(points.begin() + 3, Point{});
    // Far points first: then those in the middle of a flat side never become corners.
    std::sort(points.rbegin(), points.rend() - 4, shorter);
  }

  void add_facet(int a, int b, int c) {
    Point normal = cross(points[b] - points[a], points[c] - points[a]);
    normal = 1 / length(normal) * normal;
    facets_.push_back({{a, b, c}, normal, dot(normal, points[a])});
  }

  // Each point replaces the facets that it sees by a cone over their rim.
  void build() {
    facets_.clear();
    add_facet(0, 1, 2);
    add_facet(1, 0, 3);
    add_facet(2, 1, 3);
    add_facet(0, 2, 3);
    for (int next = 4; next < std::ssize(points); ++next) {
      rim_.clear();
      std::erase_if(facets_, [&](const Facet &facet) {
        const bool seen = facet.height(points[next]) > tolerance;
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

  // False for a sliver whose normal is spoilt by rounding.
  [[nodiscard]] bool supports(const Facet &facet) const {
    return std::all_of(points.begin(), points.end(),
                       [&](const Point &point) { return facet.height(point) < 1e3 * tolerance; });
  }

  std::vector<Point> rests_;
  Point inverse_widths_{};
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
      if (const double size = length(offset); size > 0) {
        hull.points.push_back(offset);
        edges.merge({0, size, size});
      }
    });
    if (!hull.points.empty())
      gamma[row] = std::max(edges.high / hull.clearance(flatness * edges.low), 1.0);
  });
  return gamma;
}

} // namespace afc
