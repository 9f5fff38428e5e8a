#include "bound/rule_bound.hpp"

#include <algorithm>
#include <functional>
#include <iterator>
#include <utility>
#include <vector>

#include "model/own_trips.hpp"
#include "model/routes.hpp"
#include "model/timetable.hpp"

namespace mtsp {
namespace {

constexpr std::size_t most_last_stops = 11;

/// When a salesman who serves `cities` ends at the earliest: the dynamic programme over subsets,
/// for those that open last. 0 if it finds no order.
double earliest_end(const Instance& instance, OwnTrips& trips, int salesman,
                    std::vector<int> cities) {
  const std::size_t count = std::min(cities.size(), most_last_stops);
  std::ranges::partial_sort(cities, cities.begin() + static_cast<int>(count), std::greater{},
                            [&](int city) { return std::pair(instance.window(city).opens, city); });
  const double speed = instance.fleet.speed_of(salesman);
  // By set and by its last city: when service there begins.
  std::vector<double> begins(count << count, INFINITY);
  std::vector<double> legs;
  for (std::size_t last = 0; last < count; ++last) {
    begins[(count << last) + last] = trips.reach(cities[last]).opens;
    for (std::size_t next = 0; next < count; ++next) {
      legs.push_back(trips.ways().between(cities[last], cities[next]) / speed);
    }
  }
  double end = INFINITY;
  for (std::size_t state = count; state < begins.size(); ++state) {
    const std::size_t set = state / count;
    const std::size_t last = state % count;
    const int city = cities[last];
    if (std::isinf(begins[state]) || is_late(begins[state], instance.window(city).closes)) {
      continue;
    }
    const double leaves = begins[state] + (instance.service.empty() ? 0 : instance.service[city]);
    if (set + 1 == 1U << count) {
      end =
          std::min(end, leaves + trips.ways().home(city, instance.fleet.end_of(salesman)) / speed);
    }
    for (std::size_t next = 0; next < count; ++next) {
      if ((set >> next & 1U) == 0) {
        double& known = begins[(set | 1U << next) * count + next];
        known = std::min(known, std::max(leaves + legs[last * count + next],
                                         instance.window(cities[next]).opens));
      }
    }
  }
  return std::isinf(end) ? 0 : end;
}

/// A salesman who alone can serve some cities leaves in time for each, and ends after all.
double longest_forced_day(const Instance& instance, OwnTrips& trips,
                          const std::vector<int>& groups) {
  struct Day {
    double begin = INFINITY;
    double end = 0;
    std::vector<int> cities{};
  };
  const bool finishes = instance.fleet.objective == TimeObjective::finish;
  const double origin = instance.time_origin();
  std::vector<Day> days(instance.fleet.salesmen);
  for (const int group : groups) {
    if (const std::optional<OwnTrip> trip = trips.forced(group)) {
      Day& day = days[trip->salesman];
      day.begin = finishes ? origin : std::min(day.begin, trip->last_departure);
      day.end = std::max(day.end, trip->first_end);
      std::ranges::copy(trips.members(group), std::back_inserter(day.cities));
    }
  }
  const auto longest =
      std::ranges::max_element(days, {}, [](const Day& day) { return day.end - day.begin; });
  if (std::isinf(longest->begin)) {
    return 0;
  }
  const int salesman = static_cast<int>(longest - days.begin());
  return std::max(longest->end, earliest_end(instance, trips, salesman, longest->cities)) -
         longest->begin;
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
  }
  if (instance.has_clock()) {
    bound.longest_trip =
        std::max(bound.longest_trip, longest_forced_day(instance, trips, possible));
  }
  return bound;
}

}  // namespace mtsp
