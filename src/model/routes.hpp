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
std::span<const int> visits_of(const Fleet& fleet, int salesman, const std::vector<int>& nodes);

/// For one of the visits_of() a route.
inline bool is_reload(const Fleet& fleet, const std::vector<int>& nodes, int visit) {
  return fleet.reload && visit == nodes.front();
}

/// Whether the node with this index in a route is no start, reload or end.
inline bool is_city_at(const Fleet& fleet, int salesman, const std::vector<int>& nodes, int index) {
  return !(index == 0 && fleet.has_start()) && !is_reload(fleet, nodes, nodes[index]) &&
         !(index + 1 == std::ssize(nodes) && fleet.has_end(salesman));
}

/// Whether a city's demand is collected there, and not loaded at the start.
inline bool is_pickup(const Instance& instance, int city) {
  return !instance.deliver_to.empty() && instance.deliver_to[city] >= 0;
}

/// The cities of a route.
int count_stops(const Fleet& fleet, int salesman, const std::vector<int>& nodes);

/// Whether there is a clock, or any of pairs, skills, Fleet::max_lengths, Fleet::open_routes,
/// Fleet::allow_unserved and Fleet::together.
bool has_rules(const Instance& instance);

/// Sets each route's length and times from the instance.
void measure_routes(const Instance& instance, std::vector<Route>& routes);

/// Whether the salesmen differ in nothing but their names and pins.
bool are_alike(const Fleet& fleet);

/// Why `routes` is no solution of `instance`, if it is none. Stated lengths are not looked at, nor
/// are the limits that find_violations() checks. Under Fleet::allow_unserved, any city may be
/// missing and any salesman idle.
std::optional<std::string> find_route_fault(const Instance& instance,
                                            const std::vector<Route>& routes);

}  // namespace mtsp
