#include "io/result/plan.hpp"

#include <cmath>
#include <cstddef>
#include <unordered_set>

#include "io/result/description.hpp"
#include "io/text/text.hpp"

namespace mtsp {

std::vector<PlannedStop> Plan::stops_of(int salesman) const {
  const Route& route = result.routes[salesman];
  const bool has_distances = instance.size() > 0;
  const bool has_legs = !legs.empty() && legs[salesman].size() == route.nodes.size();
  std::vector<PlannedStop> stops;
  stops.reserve(route.nodes.size());
  PlannedStop stop;
  double served = 0;
  for (std::size_t index = 0; index < route.nodes.size(); ++index) {
    const bool is_city = index > 0 && (instance.fleet.open || index + 1 < route.nodes.size());
    stop.node = route.nodes[index];
    stop.role = is_city ? "city" : index == 0 ? "start" : "end";
    if (!has_distances) {
      stop.leg = has_legs ? legs[salesman][index] : std::nan("");
    } else if (index > 0 && !is_idle(instance.fleet, route)) {
      stop.leg = instance.distance(route.nodes[index - 1], stop.node);
    }
    stop.travelled += stop.leg;
    stop.arrival = stop.travelled / instance.fleet.speed + served;
    stop.service = is_city && !instance.service.empty() ? instance.service[stop.node] : 0;
    served += stop.service;
    stop.length = stop.travelled / instance.fleet.speed + served;
    stop.load += is_city && !instance.demand.empty() ? instance.demand[stop.node] : 0;
    stops.push_back(stop);
  }
  return stops;
}

std::vector<std::string> free_column_names(const Instance& instance,
                                           const std::vector<std::string>& taken) {
  std::unordered_set<std::string> used;
  for (const std::string& name : taken) {
    used.insert(input::to_upper(name));
  }
  std::vector<std::string> names;
  for (const TextColumn& column : instance.columns) {
    std::string name = column.name;
    for (int tries = 0; !used.insert(input::to_upper(name)).second; ++tries) {
      name = "input_" + column.name + (tries > 0 ? std::to_string(names.size() + tries) : "");
    }
    names.push_back(name);
  }
  return names;
}

}  // namespace mtsp
