#include "model/projection.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

#include "model/metrics.hpp"
#include "model/missing_links.hpp"

namespace mtsp {
namespace {

/// Along the lines between three pairs of far nodes, by Faloutsos and Lin's FastMap.
std::vector<Point> embed_matrix(const Instance& instance) {
  const double missing = find_missing_links(instance).threshold;
  std::vector<Point> points(instance.size());
  // What the axes found so far leave unexplained.
  const auto squared = [&](int from, int to) {
    const double distance = std::min(instance.distance(from, to), instance.distance(to, from));
    const double explained = formula_of(Metric::euclidean, false)(points[from], points[to]);
    return distance < missing ? std::max(distance * distance - explained * explained, 0.0) : 0;
  };
  const auto farthest_from = [&](int origin) {
    int farthest = origin;
    for (int node = 0; node < instance.size(); ++node) {
      farthest = squared(origin, node) > squared(origin, farthest) ? node : farthest;
    }
    return farthest;
  };
  for (const auto axis : {&Point::x, &Point::y, &Point::z}) {
    const int first = farthest_from(0);
    const int second = farthest_from(first);
    const double span = std::sqrt(squared(first, second));
    std::vector<double> along(points.size());
    for (int node = 0; span > 0 && node < instance.size(); ++node) {
      along[node] = (squared(first, node) - squared(second, node)) / (2 * span);
    }
    for (int node = 0; node < instance.size(); ++node) {
      points[node].*axis = along[node];
    }
  }
  return points;
}

double dot(const Point& a, const Point& b) { return a.x * b.x + a.y * b.y + a.z * b.z; }

}  // namespace

std::vector<Point> project_sphere(std::vector<Point> points, std::size_t centred) {
  Point sum;
  for (const Point& unit : std::span(points).first(centred)) {
    sum = {sum.x + unit.x, sum.y + unit.y, sum.z + unit.z};
  }
  const double longitude = std::atan2(sum.y, sum.x);
  const double latitude = std::atan2(sum.z, std::hypot(sum.x, sum.y));
  const Point east{-std::sin(longitude), std::cos(longitude), 0};
  const Point north{-std::sin(latitude) * east.y, std::sin(latitude) * east.x, std::cos(latitude)};
  const Point up{north.z * east.y, -north.z * east.x, std::sin(latitude)};
  for (Point& point : points) {
    const double x = dot(point, east);
    const double y = dot(point, north);
    const double sine = std::sqrt(x * x + y * y);
    const double distance = mean_earth_radius_km * std::atan2(sine, dot(point, up));
    point = sine > 0 ? Point{distance * x / sine, distance * y / sine} : Point{distance, 0};
  }
  return points;
}

std::vector<Point> project(const Instance& instance) {
  if (instance.metric == Metric::matrix) {
    return embed_matrix(instance);
  }
  if (!is_geographic(instance.metric)) {
    return {};
  }
  std::vector<Point> units(instance.points.size());
  std::ranges::transform(instance.points, units.begin(),
                         [&](const Point& degrees) { return embed(instance.metric, degrees); });
  return project_sphere(std::move(units), instance.points.size());
}

}  // namespace mtsp
