#include "io/result/plan.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <cstddef>
#include <unordered_set>

#include "io/result/description.hpp"
#include "io/text/text.hpp"
#include "model/routes.hpp"

namespace mtsp {

std::vector<PlannedStop> Plan::stops_of(int salesman) const {
  const Route& route = result.routes[salesman];
  const bool has_distances = instance.size() > 0;
  const bool has_legs = !legs.empty() && legs[salesman].size() == route.nodes.size();
  std::vector<PlannedStop> stops;
  stops.reserve(route.nodes.size());
  PlannedStop stop;
  double served = 0;
  const Fleet& fleet = instance.fleet;
  const double speed = fleet.speed_of(salesman);
  for (std::size_t index = 0; index < route.nodes.size(); ++index) {
    stop.node = route.nodes[index];
    stop.role = index == 0 && fleet.has_start()                      ? "start"
                : index + 1 == route.nodes.size() && fleet.has_end() ? "end"
                : is_reload(fleet, route.nodes, stop.node)           ? "reload"
                                                                     : "city";
    const bool is_city = stop.role == "city";
    stop.cities += is_city ? 1 : 0;
    stop.load = stop.role == "reload" ? 0 : stop.load;
    if (!has_distances) {
      stop.leg = has_legs ? legs[salesman][index] : std::nan("");
    } else if (index > 0 && !is_idle(fleet, route)) {
      stop.leg = instance.distance(route.nodes[index - 1], stop.node);
    }
    stop.travelled += stop.leg;
    stop.arrival = stop.travelled / speed + served;
    stop.service = is_city && !instance.service.empty() ? instance.service[stop.node] : 0;
    served += stop.service;
    stop.length = stop.travelled / speed + served;
    stop.load += is_city && !instance.demand.empty() ? instance.demand[stop.node] : 0;
    stops.push_back(stop);
  }
  return stops;
}

std::string load_text(const Fleet& fleet, int salesman, const std::vector<PlannedStop>& stops) {
  std::vector<double> loads{0};
  for (const PlannedStop& stop : stops) {
    loads.resize(loads.size() + (stop.role == "reload" ? 1 : 0));
    loads.back() = stop.load;
  }
  const double capacity = fleet.capacity_of(salesman);
  return fmt::format("load{} {:.10g}{}", loads.size() > 1 ? "s" : "", fmt::join(loads, " + "),
                     std::isfinite(capacity) ? fmt::format(" of {:.10g}", capacity) : "");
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
