#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>

#include "model/metrics.hpp"

/// The ways to find the cost between two nodes of a Problem. Each is a cheap view to pass by value;
/// search code is a template over them, and Problem::with_distance picks one outside the loops.
namespace mtsp {

struct PlanePoint {
  double x = 0;
  double y = 0;
};

struct TableDistance {
  const double* table;
  std::size_t stride;

  double operator()(int from, int to) const { return table[from * stride + to]; }
};

struct PlaneDistance {
  const PlanePoint* points;

  [[nodiscard]] double squared(int from, int to) const {
    const double across = points[from].x - points[to].x;
    const double up = points[from].y - points[to].y;
    return across * across + up * up;
  }
  double operator()(int from, int to) const { return std::sqrt(squared(from, to)); }
};

/// Rounded EUC_2D, CEIL_2D and ATT.
struct RoundedPlaneDistance {
  PlaneDistance plane;
  double divisor;
  /// A fraction above this rounds up.
  double threshold;

  double operator()(int from, int to) const {
    const double squared = plane.squared(from, to);
    const double exact = std::sqrt(divisor == 1 ? squared : squared / divisor);
    const auto whole = static_cast<std::int64_t>(exact);
    return static_cast<double>(whole + (exact - static_cast<double>(whole) > threshold ? 1 : 0));
  }
};

/// Any formula with any fleet, for instances too large for a table. One indirect call per distance
/// saves compiling the whole search once more for each rare metric.
struct GeneralDistance {
  struct Site {
    Point point;
    double half_service = 0;
    /// 1 / speed; 0 at the end of an open route, which is no distance from anywhere.
    double pace = 0;
  };

  const Site* sites;
  PointDistance formula;
  int cities;

  double operator()(int from, int to) const {
    if (from == to || (from >= cities && to >= cities)) {
      return 0;
    }
    const Site& a = sites[from];
    const Site& b = sites[to];
    return formula(a.point, b.point) * (a.pace < b.pace ? a.pace : b.pace) +
           (a.half_service + b.half_service);
  }
};

}  // namespace mtsp
