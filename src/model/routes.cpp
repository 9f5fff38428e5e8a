#include "model/routes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <tuple>

#include "model/timetable.hpp"

namespace mtsp {
namespace {

std::optional<std::string> find_end_fault(const Instance& instance, int salesman,
                                          const std::vector<int>& nodes) {
  const Fleet& fleet = instance.fleet;
  if (fleet.no_depot) {
    const bool closed = nodes.empty() || (nodes.size() > 1 && nodes.front() == nodes.back());
    return closed ? std::nullopt : std::optional("does not return to " + instance.id(nodes[0]));
  }
  if (fleet.choose_depot) {
    if (nodes.empty() || std::ranges::count(fleet.starts, nodes.front()) == 0) {
      return "does not start at one of the depots";
    }
  } else if (fleet.has_start() && (nodes.empty() || nodes.front() != fleet.start_of(salesman))) {
    return "does not start at " + instance.id(fleet.start_of(salesman));
  }
  if (fleet.has_end(salesman)) {
    const int end = fleet.ends.empty() ? nodes.front() : fleet.end_of(salesman);
    if (nodes.size() < (fleet.has_start() ? 2U : 1U) || nodes.back() != end) {
      return "does not end at " + instance.id(end);
    }
  }
  return std::nullopt;
}

std::optional<std::string> find_shape_fault(const Instance& instance, int salesman,
                                            const std::vector<int>& nodes) {
  const Fleet& fleet = instance.fleet;
  if (std::ranges::any_of(nodes, [&](int node) { return node < 0 || node >= instance.size(); })) {
    return "visits a node that the instance does not have";
  }
  if (auto fault = find_end_fault(instance, salesman, nodes)) {
    return fault;
  }
  if (!fleet.allow_idle && !fleet.fewest && !fleet.allow_unserved &&
      count_stops(fleet, salesman, nodes) == 0) {
    return "visits no city, and idle salesmen are not allowed";
  }
  return std::nullopt;
}

}  // namespace

std::span<const int> visits_of(const Fleet& fleet, int salesman, const std::vector<int>& nodes) {
  const std::size_t first = fleet.has_start() ? 1 : 0;
  const std::size_t terminals = first + (fleet.has_end(salesman) ? 1 : 0);
  return nodes.size() <= terminals ? std::span<const int>{}
                                   : std::span(nodes).subspan(first, nodes.size() - terminals);
}

int count_stops(const Fleet& fleet, int salesman, const std::vector<int>& nodes) {
  return static_cast<int>(std::ranges::count_if(visits_of(fleet, salesman, nodes), [&](int visit) {
    return !is_reload(fleet, nodes, visit);
  }));
}

bool has_rules(const Instance& instance) {
  const Fleet& fleet = instance.fleet;
  return instance.has_clock() || !instance.deliver_to.empty() || !instance.skills.empty() ||
         !fleet.max_lengths.empty() || !fleet.open_routes.empty() || fleet.allow_unserved ||
         fleet.together;
}

void measure_routes(const Instance& instance, std::vector<Route>& routes) {
  const double origin = instance.time_origin();
  for (int salesman = 0; salesman < std::ssize(routes); ++salesman) {
    time_route(instance, salesman, origin, routes[salesman]);
  }
}

bool are_alike(const Fleet& fleet) {
  const auto traits = [&](int salesman) {
    return std::tuple(fleet.start_of(salesman), fleet.end_of(salesman), fleet.speed_of(salesman),
                      fleet.capacity_of(salesman), fleet.max_stops_of(salesman),
                      fleet.min_stops_of(salesman), fleet.shift_of(salesman),
                      fleet.max_length_of(salesman), fleet.is_open(salesman));
  };
  for (int salesman = 1; salesman < fleet.salesmen; ++salesman) {
    if (traits(salesman) != traits(0) ||
        (fleet.skills.size() > 1 &&
         !std::ranges::is_permutation(fleet.skills[salesman], fleet.skills[0]))) {
      return false;
    }
  }
  return true;
}

std::vector<int> city_nodes(const Instance& instance) {
  const Fleet& fleet = instance.fleet;
  std::vector<bool> terminal(instance.size());
  for (const std::span<const int> list :
       {fleet.has_start() ? std::span(fleet.starts) : std::span<const int>{},
        std::span(fleet.ends)}) {
    for (const int node : list) {
      terminal[node] = true;
    }
  }
  std::vector<int> cities;
  for (int node = 0; node < static_cast<int>(terminal.size()); ++node) {
    if (!terminal[node]) {
      cities.push_back(node);
    }
  }
  return cities;
}

std::optional<std::string> find_route_fault(const Instance& instance,
                                            const std::vector<Route>& routes) {
  const Fleet& fleet = instance.fleet;
  const int count = static_cast<int>(routes.size());
  if (count != fleet.salesmen && !(fleet.fewest && count < fleet.salesmen && are_alike(fleet))) {
    return fmt::format("{} routes for {} salesmen", routes.size(), fleet.salesmen);
  }
  enum class Visit { not_a_city, due, made };
  std::vector<Visit> visits(instance.size(), Visit::not_a_city);
  for (const int city : city_nodes(instance)) {
    visits[city] = Visit::due;
  }
  for (int salesman = 0; salesman < count; ++salesman) {
    const std::vector<int>& nodes = routes[salesman].nodes;
    if (const auto fault = find_shape_fault(instance, salesman, nodes)) {
      return fmt::format("route {} {}", salesman + 1, *fault);
    }
    for (const int node : visits_of(fleet, salesman, nodes)) {
      if (is_reload(fleet, nodes, node)) {
        continue;
      }
      if (visits[node] != Visit::due) {
        return fmt::format("route {} visits {}, which {}", salesman + 1, instance.id(node),
                           visits[node] == Visit::made ? "was already visited" : "is not a city");
      }
      visits[node] = Visit::made;
    }
  }
  if (const auto due = std::ranges::find(visits, Visit::due);
      due != visits.end() && !fleet.allow_unserved) {
    return fmt::format("no route visits {}", instance.id(static_cast<int>(due - visits.begin())));
  }
  return std::nullopt;
}

}  // namespace mtsp
