#pragma once

#include "mtsp/model/instance.hpp"

namespace mtsp {

inline constexpr double mean_earth_radius_km = 6371.0088;

using PointDistance = double (*)(const Point&, const Point&);

/// The formula behind any metric but Metric::matrix.
PointDistance formula_of(Metric metric, bool rounded);

/// Whether x is a latitude and y a longitude.
bool is_geographic(Metric metric);

/// Latitude (x) and longitude (y) in decimal degrees, for a geographic metric.
Point decimal_degrees(Metric metric, const Point& point);

/// A position in space such that nodes near by the metric are near by straight-line distance.
Point embed(Metric metric, const Point& point);

}  // namespace mtsp
