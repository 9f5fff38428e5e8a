#include "bound/rule_bound.hpp"

#include <algorithm>
#include <vector>

#include "model/own_trips.hpp"
#include "model/routes.hpp"

namespace mtsp {
namespace {

/// A salesman who alone can serve some cities leaves in time for each, and ends after each.
double longest_forced_day(const Instance& instance, OwnTrips& trips,
                          const std::vector<int>& groups) {
  std::vector<double> departures(instance.fleet.salesmen, INFINITY);
  std::vector<double> ends(instance.fleet.salesmen);
  double longest = 0;
  for (const int group : groups) {
    if (const std::optional<OwnTrip> trip = trips.forced(group)) {
      const int who = trip->salesman;
      departures[who] = std::min(departures[who], trip->last_departure);
      ends[who] = std::max(ends[who], trip->first_end);
      longest = std::max(longest, ends[who] - departures[who]);
    }
  }
  return longest;
}

}  // namespace

RuleBound rule_bound(const Instance& instance) {
  RuleBound bound;
  if (!has_rules(instance)) {
    return bound;
  }
  OwnTrips trips(instance);
  std::vector<int> possible;
  for (const int group : trips.groups()) {
    const OwnTrip trip = trips.best(group, bound.longest_trip);
    if (trip.obstacle == Obstacle::none) {
      possible.push_back(group);
      bound.longest_trip = std::max(bound.longest_trip, trip.value);
    } else {
      bound.impossible += static_cast<int>(trips.members(group).size());
    }
  }
  if (instance.fleet.objective == TimeObjective::finish) {
    bound.lead_time = std::max(trips.first_departure() - instance.time_origin(), 0.0);
  } else if (instance.has_clock()) {
    bound.longest_trip =
        std::max(bound.longest_trip, longest_forced_day(instance, trips, possible));
  }
  return bound;
}

}  // namespace mtsp
