#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <type_traits>

#include "model/metrics.hpp"

/// For a hot loop: a large translation unit would otherwise leave its distances and prices as
/// calls. With the sanitizers' checks, that takes many minutes to compile. Put it on the code for
/// one kind of distance: the compiler's time grows faster than the function.
#ifdef __SANITIZE_ADDRESS__
#define MTSP_INLINE_ALL
#else
#define MTSP_INLINE_ALL __attribute__((flatten, noinline))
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

/// All the rarer geometries in one type, which saves compiling the search once more for each.
struct GeneralDistance {
  enum class Kind {
    /// The points are unit vectors.
    sphere,
    /// A point's x is the offset of its row in `table`, and y its column.
    shared_table,
    formula,
  };

  Kind kind = Kind::formula;
  const Point* points = nullptr;
  const double* table = nullptr;
  PointDistance formula = nullptr;

  double operator()(int from, int to) const {
    const Point& a = points[from];
    const Point& b = points[to];
    if (kind == Kind::sphere) {
      return arc((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y) + (a.z - b.z) * (a.z - b.z));
    }
    if (kind == Kind::shared_table) {
      return table[static_cast<std::int64_t>(a.x + b.y)];
    }
    return from == to ? 0 : formula(a, b);
  }

  /// Kilometres on the Earth, for the square of a chord of the unit sphere.
  static double arc(double squared) {
    constexpr double radius = mean_earth_radius_km;
    const double chord = std::sqrt(squared);
    // Up to 200 km the series of the arcsine is exact to the last digits.
    if (squared < 1e-3) [[likely]] {
      return chord * (radius + squared * (radius / 24 + squared * (3 * radius / 640 +
                                                                   squared * (5 * radius / 7168))));
    }
    return 2 * radius * std::asin(std::min(chord / 2, 1.0));
  }
};

/// Only a matrix can cost more in one direction.
template <class Distance>
inline constexpr bool may_be_directed = std::is_same_v<Distance, TableDistance>;
template <bool with_service>
inline constexpr bool may_be_directed<FleetDistance<GeneralDistance, with_service>> = true;

}  // namespace mtsp
