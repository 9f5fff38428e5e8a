#include "io/result/plan.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <unordered_set>

#include "io/result/description.hpp"
#include "io/text/text.hpp"
#include "model/clock_text.hpp"
#include "model/routes.hpp"
#include "model/timetable.hpp"

namespace mtsp {
namespace {

void add_times(const Route& route, std::vector<PlannedStop>& stops) {
  for (std::size_t index = 0; index < stops.size(); ++index) {
    PlannedStop& stop = stops[index];
    stop.arrival = route.arrivals[index];
    stop.wait = route.waits[index];
    stop.leave = stop.arrival + stop.wait + stop.service;
  }
  if (!stops.empty() && std::isfinite(route.length)) {
    const double counted_from = stops.back().leave - route.length;
    const bool from_departure = !is_late(route.departure, counted_from);
    for (PlannedStop& stop : stops) {
      stop.length = stop.leave - (from_departure ? route.departure : counted_from);
    }
    stops.back().length = route.length;
  }
}

}  // namespace

bool Plan::is_timed() const {
  return instance.has_clock() && std::ranges::all_of(result.routes, [](const Route& route) {
           return route.arrivals.size() == route.nodes.size() &&
                  route.waits.size() == route.nodes.size();
         });
}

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
    stop.role = index == 0 && fleet.has_start()                              ? "start"
                : index + 1 == route.nodes.size() && fleet.has_end(salesman) ? "end"
                : is_reload(fleet, route.nodes, stop.node)                   ? "reload"
                                                                             : "city";
    const bool is_city = stop.role == "city";
    stop.cities += is_city ? 1 : 0;
    stop.load = stop.role == "reload" ? 0 : stop.load;
    if (!has_distances) {
      stop.leg = has_legs ? legs[salesman][index] : std::nan("");
    } else if (index > 0 && !is_idle(fleet, salesman, route)) {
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
  if (instance.has_clock() && route.arrivals.size() == stops.size() &&
      route.waits.size() == stops.size()) {
    add_times(route, stops);
  }
  if (!instance.deliver_to.empty() && !instance.demand.empty()) {
    const std::vector<double> loads = loads_along(instance, salesman, route.nodes);
    for (std::size_t index = 0; index < stops.size(); ++index) {
      stops[index].load = loads[index];
    }
  }
  return stops;
}

std::string times_text(const Instance& instance, const PlannedStop& stop) {
  std::vector<std::string> parts;
  if (stop.role != "start") {
    parts.push_back("arrive " + clock_text(instance, stop.arrival, false));
  }
  if (stop.wait > 0) {
    parts.push_back("wait " + readable(stop.wait, known_unit_of_length(instance)));
  }
  if (stop.role != "end") {
    parts.push_back("leave " + clock_text(instance, stop.leave, false));
  }
  if (const std::string window = window_text(instance, instance.window(stop.node));
      !window.empty()) {
    parts.push_back("window " + window);
  }
  return fmt::format("{}", fmt::join(parts, ", "));
}

std::string span_text(const Instance& instance, const std::vector<PlannedStop>& stops) {
  return clock_text(instance, stops.front().arrival, false) + " to " +
         clock_text(instance, stops.back().leave, false);
}

std::string load_text(const Instance& instance, int salesman,
                      const std::vector<PlannedStop>& stops) {
  const double capacity = instance.fleet.capacity_of(salesman);
  const std::string limit = std::isfinite(capacity) ? fmt::format(" of {:.10g}", capacity) : "";
  if (!instance.deliver_to.empty() && !stops.empty()) {
    return fmt::format("load up to {:.10g}{}", std::ranges::max(stops, {}, &PlannedStop::load).load,
                       limit);
  }
  std::vector<double> loads{0};
  for (const PlannedStop& stop : stops) {
    loads.resize(loads.size() + (stop.role == "reload" ? 1 : 0));
    loads.back() = stop.load;
  }
  return fmt::format("load{} {:.10g}{}", loads.size() > 1 ? "s" : "", fmt::join(loads, " + "),
                     limit);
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
