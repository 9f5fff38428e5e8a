#include "model/routes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>

namespace mtsp {
namespace {

std::optional<std::string> find_shape_fault(const Instance& instance, int salesman,
                                            const std::vector<int>& nodes) {
  const Fleet& fleet = instance.fleet;
  if (std::ranges::any_of(nodes, [&](int node) { return node < 0 || node >= instance.size(); })) {
    return "visits a node that the instance does not have";
  }
  if (nodes.empty() || nodes.front() != fleet.start_of(salesman)) {
    return "does not start at " + instance.id(fleet.start_of(salesman));
  }
  if (!fleet.open && (nodes.size() < 2 || nodes.back() != fleet.end_of(salesman))) {
    return "does not end at " + instance.id(fleet.end_of(salesman));
  }
  if (!fleet.allow_idle && nodes.size() == (fleet.open ? 1U : 2U)) {
    return "visits no city, and idle salesmen are not allowed";
  }
  return std::nullopt;
}

}  // namespace

std::vector<int> city_nodes(const Instance& instance) {
  std::vector<bool> terminal(instance.size());
  for (const std::vector<int>* list : {&instance.fleet.starts, &instance.fleet.ends}) {
    for (const int node : *list) {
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
  if (static_cast<int>(routes.size()) != fleet.salesmen) {
    return fmt::format("{} routes for {} salesmen", routes.size(), fleet.salesmen);
  }
  enum class Visit { not_a_city, due, made };
  std::vector<Visit> visits(instance.size(), Visit::not_a_city);
  for (const int city : city_nodes(instance)) {
    visits[city] = Visit::due;
  }
  for (int salesman = 0; salesman < fleet.salesmen; ++salesman) {
    const std::vector<int>& nodes = routes[salesman].nodes;
    if (const auto fault = find_shape_fault(instance, salesman, nodes)) {
      return fmt::format("route {} {}", salesman + 1, *fault);
    }
    for (const int node : std::span(nodes).subspan(1, nodes.size() - (fleet.open ? 1 : 2))) {
      if (visits[node] != Visit::due) {
        return fmt::format("route {} visits {}, which {}", salesman + 1, instance.id(node),
                           visits[node] == Visit::made ? "was already visited" : "is not a city");
      }
      visits[node] = Visit::made;
    }
  }
  if (const auto due = std::ranges::find(visits, Visit::due); due != visits.end()) {
    return fmt::format("no route visits {}", instance.id(static_cast<int>(due - visits.begin())));
  }
  return std::nullopt;
}

}  // namespace mtsp
