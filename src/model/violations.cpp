#include "model/violations.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/route_cost.hpp"
#include "model/routes.hpp"

namespace mtsp {
namespace {

/// Between two reloads.
double heaviest_load(const Instance& instance, const std::vector<int>& nodes) {
  double heaviest = 0;
  double load = 0;
  for (const int node : visits_of(instance.fleet, nodes)) {
    load = is_reload(instance.fleet, nodes, node) ? 0 : load + instance.demand[node];
    heaviest = std::max(heaviest, load);
  }
  return heaviest;
}

}  // namespace

std::vector<std::string> find_violations(const Instance& instance,
                                         const std::vector<Route>& routes) {
  const Fleet& fleet = instance.fleet;
  std::vector<std::string> violations;
  for (int salesman = 0; salesman < std::ssize(routes); ++salesman) {
    const Route& route = routes[salesman];
    const auto add = [&](const std::string& what) {
      violations.push_back(fmt::format("route {} {}", fleet.name_of(salesman), what));
    };
    const double load = fleet.capacities.empty() ? 0 : heaviest_load(instance, route.nodes);
    // Twice the search's tolerance, since it adds in another order.
    if (load > fleet.capacity_of(salesman) * (1 + 2 * load_tolerance)) {
      add(fmt::format("carries {:.12g}, above its capacity of {:.12g}", load,
                      fleet.capacity_of(salesman)));
    }
    const int stops = count_stops(fleet, route.nodes);
    if (stops > fleet.max_stops_of(salesman)) {
      add(fmt::format("has {} stops, above its maximum of {}", stops,
                      fleet.max_stops_of(salesman)));
    }
    if (stops > 0 && stops < fleet.min_stops_of(salesman)) {
      add(fmt::format("has {} stops, below its minimum of {}", stops,
                      fleet.min_stops_of(salesman)));
    }
    if (!fits_length(fleet, route.length)) {
      add(fmt::format("has the length {:.10g}, above the maximum of {:.10g}", route.length,
                      fleet.max_length.value_or(0)));
    }
    for (const int node : visits_of(fleet, route.nodes)) {
      const int owner = fleet.pins.empty() ? -1 : fleet.pins[node];
      if (owner >= 0 && owner != salesman && !is_reload(fleet, route.nodes, node)) {
        add(fmt::format("visits {}, which is pinned to {}", instance.id(node),
                        fleet.name_of(owner)));
      }
    }
  }
  return violations;
}

}  // namespace mtsp
