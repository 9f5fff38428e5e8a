#include "model/metrics.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <stdexcept>

namespace mtsp {
namespace {

constexpr double radians_per_degree = std::numbers::pi / 180;
constexpr double tsplib_earth_radius_km = 6378.388;
constexpr double tsplib_pi = 3.141592;

double squared_distance(const Point& a, const Point& b) {
  return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y) + (a.z - b.z) * (a.z - b.z);
}

double euclidean(const Point& a, const Point& b) { return std::sqrt(squared_distance(a, b)); }

double manhattan(const Point& a, const Point& b) {
  return std::abs(a.x - b.x) + std::abs(a.y - b.y) + std::abs(a.z - b.z);
}

double maximum(const Point& a, const Point& b) {
  return std::max({std::abs(a.x - b.x), std::abs(a.y - b.y), std::abs(a.z - b.z)});
}

template <PointDistance exact>
double nearest_whole(const Point& a, const Point& b) {
  return std::floor(exact(a, b) + 0.5);
}

double ceiling(const Point& a, const Point& b) { return std::ceil(euclidean(a, b)); }

double att(const Point& a, const Point& b) {
  return std::ceil(std::sqrt(squared_distance(a, b) / 10));
}

double from_degrees_and_minutes(double value) {
  const double degrees = std::trunc(value);
  return degrees + 5 * (value - degrees) / 3;
}

double geo(const Point& a, const Point& b) {
  const auto angle = [](double value) { return tsplib_pi * from_degrees_and_minutes(value) / 180; };
  const double across = std::cos(angle(a.y) - angle(b.y));
  const double apart = std::cos(angle(a.x) - angle(b.x));
  const double together = std::cos(angle(a.x) + angle(b.x));
  const double cosine = ((1 + across) * apart - (1 - across) * together) / 2;
  return std::floor(tsplib_earth_radius_km * std::acos(std::clamp(cosine, -1.0, 1.0)) + 1);
}

/// By the haversine formula, which stays exact for points close together.
double central_angle(const Point& a, const Point& b) {
  const double north = std::sin(std::abs(a.x - b.x) * radians_per_degree / 2);
  const double east = std::sin(std::abs(a.y - b.y) * radians_per_degree / 2);
  const double widths = std::cos(a.x * radians_per_degree) * std::cos(b.x * radians_per_degree);
  return 2 * std::asin(std::sqrt(std::min(1.0, north * north + widths * east * east)));
}

double geom(const Point& a, const Point& b) {
  return std::floor(1000 * tsplib_earth_radius_km * central_angle(a, b) + 1);
}

double great_circle(const Point& a, const Point& b) {
  return mean_earth_radius_km * central_angle(a, b);
}

/// Three motors turn at once, the first on a full circle; the slowest sets the time.
double motor_time(const Point& a, const Point& b, const Point& speed) {
  const double turn = std::abs(a.x - b.x);
  const double slowest = std::max({std::min(turn, std::abs(turn - 360)) / speed.x,
                                   std::abs(a.y - b.y) / speed.y, std::abs(a.z - b.z) / speed.z});
  return std::floor(100 * slowest + 0.5);
}

double xray1(const Point& a, const Point& b) { return motor_time(a, b, {1, 1, 1}); }
double xray2(const Point& a, const Point& b) { return motor_time(a, b, {1.25, 1.5, 1.15}); }

}  // namespace

PointDistance formula_of(Metric metric, bool rounded) {
  switch (metric) {
    case Metric::euclidean:
      return rounded ? nearest_whole<euclidean> : euclidean;
    case Metric::manhattan:
      return rounded ? nearest_whole<manhattan> : manhattan;
    case Metric::maximum:
      return rounded ? nearest_whole<maximum> : maximum;
    case Metric::ceiling:
      return ceiling;
    case Metric::att:
      return att;
    case Metric::geo:
      return geo;
    case Metric::geom:
      return geom;
    case Metric::great_circle:
      return great_circle;
    case Metric::xray1:
      return xray1;
    case Metric::xray2:
      return xray2;
    case Metric::matrix:
      break;
  }
  throw std::logic_error("this metric has no formula");
}

bool is_geographic(Metric metric) {
  return metric == Metric::geo || metric == Metric::geom || metric == Metric::great_circle;
}

Point decimal_degrees(Metric metric, const Point& point) {
  if (metric == Metric::geo) {
    return {from_degrees_and_minutes(point.x), from_degrees_and_minutes(point.y)};
  }
  return point;
}

Point embed(Metric metric, const Point& point) {
  if (!is_geographic(metric)) {
    return point;
  }
  const Point degrees = decimal_degrees(metric, point);
  const double latitude = degrees.x * radians_per_degree;
  const double longitude = degrees.y * radians_per_degree;
  return {std::cos(latitude) * std::cos(longitude), std::cos(latitude) * std::sin(longitude),
          std::sin(latitude)};
}

}  // namespace mtsp
