#include "bound/rule_bound.hpp"

#include <algorithm>

#include "model/own_trips.hpp"
#include "model/routes.hpp"

namespace mtsp {

RuleBound rule_bound(const Instance& instance) {
  RuleBound bound;
  if (!has_rules(instance)) {
    return bound;
  }
  OwnTrips trips(instance);
  for (const int group : trips.groups()) {
    const OwnTrip trip = trips.best(group, bound.longest_trip);
    if (trip.obstacle == Obstacle::none) {
      bound.longest_trip = std::max(bound.longest_trip, trip.value);
    } else {
      bound.impossible += static_cast<int>(trips.members(group).size());
    }
  }
  if (instance.fleet.objective == TimeObjective::finish) {
    bound.lead_time = std::max(trips.first_departure() - instance.time_origin(), 0.0);
  }
  return bound;
}

}  // namespace mtsp
