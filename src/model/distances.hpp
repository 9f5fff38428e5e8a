#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>

#include "model/metrics.hpp"

/// For a hot loop: a large translation unit would otherwise leave its distances and prices as
/// calls. With the sanitizers' checks, that takes many minutes to compile.
#ifdef __SANITIZE_ADDRESS__
#define MTSP_INLINE_ALL
#else
#define MTSP_INLINE_ALL [[gnu::flatten]]
#endif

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

/// What a fleet adds to the distances between two nodes.
struct Site {
  double half_service = 0;
  /// 1 / speed; 0 at the end of an open route, which is no distance from anywhere.
  double pace = 0;
};

/// Any geometry with any fleet. Terminals are no distance apart, which is the length of an idle
/// route.
template <class Geometry, bool with_service = true>
struct FleetDistance {
  Geometry geometry;
  const Site* sites;
  int cities;

  double operator()(int from, int to) const {
    if (std::min(from, to) >= cities) [[unlikely]] {
      return 0;
    }
    const Site& a = sites[from];
    const Site& b = sites[to];
    const double travel = geometry(from, to) * std::min(a.pace, b.pace);
    return with_service ? travel + (a.half_service + b.half_service) : travel;
  }
};

/// One indirect call per distance saves compiling the whole search once more for each rare metric.
struct FormulaDistance {
  const Point* points;
  PointDistance formula;

  double operator()(int from, int to) const {
    return from == to ? 0 : formula(points[from], points[to]);
  }
};

}  // namespace mtsp
