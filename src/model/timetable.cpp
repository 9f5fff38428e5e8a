#include "model/timetable.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "model/routes.hpp"

namespace mtsp {
namespace {

double length_without_waits(const Instance& instance, int salesman, const std::vector<int>& nodes) {
  double travelled = 0;
  double served = 0;
  for (int index = 0; index < std::ssize(nodes); ++index) {
    travelled += index > 0 ? instance.distance(nodes[index - 1], nodes[index]) : 0;
    served += service_at(instance, salesman, nodes, index);
  }
  return travelled / instance.fleet.speed_of(salesman) + served;
}

struct Drive {
  double end = 0;
  double waited = 0;
  /// How much later it could have begun, and still end as soon with no stop late or later.
  double delay = INFINITY;
};

/// Fills in the route's arrivals and waits, from its departure on.
Drive drive(const Instance& instance, int salesman, Route& route) {
  const std::vector<int>& nodes = route.nodes;
  const double speed = instance.fleet.speed_of(salesman);
  Drive trip;
  double now = route.departure;
  for (int index = 0; index < std::ssize(nodes); ++index) {
    const Window window = instance.window(nodes[index]);
    now += index > 0 ? instance.distance(nodes[index - 1], nodes[index]) / speed : 0;
    route.arrivals[index] = now;
    // Leaving just in time leaves a wait of some rounding errors.
    route.waits[index] = window.opens > now * (1 + 1e-14) ? window.opens - now : 0;
    trip.waited += route.waits[index];
    now = std::max(now, window.opens);
    trip.delay =
        std::min(trip.delay, trip.waited + (now < window.closes ? window.closes - now : 0));
    now += service_at(instance, salesman, nodes, index);
  }
  trip.end = now;
  trip.delay = std::min(trip.delay, trip.waited);
  return trip;
}

}  // namespace

double service_at(const Instance& instance, int salesman, const std::vector<int>& nodes,
                  int index) {
  return !instance.service.empty() && is_city_at(instance.fleet, salesman, nodes, index)
             ? instance.service[nodes[index]]
             : 0;
}

void time_route(const Instance& instance, int salesman, double origin, Route& route) {
  const Fleet& fleet = instance.fleet;
  const std::vector<int>& nodes = route.nodes;
  const bool idle = visits_of(fleet, salesman, nodes).empty();
  route.length = idle ? 0 : length_without_waits(instance, salesman, nodes);
  if (!instance.has_clock()) {
    return;
  }
  const int start = fleet.has_start() && !nodes.empty() ? nodes.front() : -1;
  route.departure = std::max(fleet.shift_of(salesman).opens, instance.window(start).opens);
  route.arrivals.assign(nodes.size(), route.departure);
  route.waits.assign(nodes.size(), 0);
  if (idle) {
    return;
  }
  const Drive earliest = drive(instance, salesman, route);
  if (fleet.objective == TimeObjective::finish) {
    route.length = earliest.end - origin;
  } else if (earliest.delay > 0) {
    route.departure += earliest.delay;
    route.length += drive(instance, salesman, route).waited;
  } else {
    route.length += earliest.waited;
  }
}

std::vector<double> loads_along(const Instance& instance, int salesman,
                                const std::vector<int>& nodes) {
  const int count = static_cast<int>(nodes.size());
  const auto is_city = [&](int index) {
    return is_city_at(instance.fleet, salesman, nodes, index);
  };
  const auto target = [&](int index) {
    return instance.deliver_to.empty() ? -1 : instance.deliver_to[nodes[index]];
  };
  std::vector<double> loads(count);
  // What was loaded at the start or a reload, and is still to be delivered on this trip.
  double ahead = 0;
  for (int index = count - 1; index >= 0; --index) {
    loads[index] = ahead;
    ahead = !is_city(index) ? 0 : ahead + (target(index) < 0 ? instance.demand[nodes[index]] : 0);
  }
  if (instance.deliver_to.empty()) {
    return loads;
  }
  std::unordered_map<int, double> bound_for;
  double collected = 0;
  for (int index = 0; index < count; ++index) {
    if (is_city(index)) {
      if (const auto dropped = bound_for.extract(nodes[index])) {
        collected = bound_for.empty() ? 0 : collected - dropped.mapped();
      }
      if (target(index) >= 0) {
        bound_for[target(index)] += instance.demand[nodes[index]];
        collected += instance.demand[nodes[index]];
      }
    }
    loads[index] += collected;
  }
  if (count > 0 && instance.fleet.has_end(salesman)) {
    loads.back() = 0;
  }
  return loads;
}

}  // namespace mtsp
