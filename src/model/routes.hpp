#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "mtsp/model/instance.hpp"
#include "mtsp/model/result.hpp"

namespace mtsp {

/// The nodes that are no salesman's start or end, in order.
std::vector<int> city_nodes(const Instance& instance);

/// A route without its start and its end: its cities and reloads.
std::span<const int> visits_of(const Fleet& fleet, const std::vector<int>& nodes);

/// For one of the visits_of() a route.
inline bool is_reload(const Fleet& fleet, const std::vector<int>& nodes, int visit) {
  return fleet.reload && visit == nodes.front();
}

/// The cities of a route.
int count_stops(const Fleet& fleet, const std::vector<int>& nodes);

/// Sets each route's length from the instance.
void measure_routes(const Instance& instance, std::vector<Route>& routes);

/// Whether the salesmen differ in nothing but their names and pins.
bool are_alike(const Fleet& fleet);

/// Why `routes` is no solution of `instance`, if it is none. Stated lengths are not looked at, nor
/// are the limits that find_violations() checks.
std::optional<std::string> find_route_fault(const Instance& instance,
                                            const std::vector<Route>& routes);

}  // namespace mtsp
