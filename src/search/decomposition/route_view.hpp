#pragma once

#include <span>

#include "search/routes/flat_routes.hpp"

namespace mtsp {

/// What regions are cut from: these arrays of FlatRoutes, wherever they lie.
struct RouteView {
  RouteView(std::span<const int> nodes, std::span<const int> positions, std::span<const int> routes,
            std::span<const RouteTotals> route_totals)
      : order(nodes), position(positions), route(routes), totals(route_totals) {}
  RouteView(const FlatRoutes& routes)  // NOLINT(google-explicit-constructor)
      : RouteView(routes.order, routes.position, routes.route, routes.totals) {}

  std::span<const int> order;
  std::span<const int> position;
  std::span<const int> route;
  /// Their lengths are not read, and nothing is for the plain problem.
  std::span<const RouteTotals> totals;
};

}  // namespace mtsp
