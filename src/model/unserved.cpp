#include "model/unserved.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <string>

#include "model/clock_text.hpp"
#include "model/own_trips.hpp"
#include "model/routes.hpp"
#include "model/validation.hpp"
#include "mtsp/model/error.hpp"

// Why a city is not served: as a refusal before the search, or as a reason in its result.

namespace mtsp {
namespace {

std::string cycle_text(const Instance& instance, int first) {
  constexpr int most_shown = 6;
  std::string text = instance.id(first);
  int city = first;
  for (int shown = 0; shown == 0 || (city != first && shown < most_shown); ++shown) {
    city = instance.deliver_to[city];
    text += " > " + instance.id(city);
  }
  return "its pairs form a cycle: " + text + (city == first ? "" : " > ...");
}

std::string skills_text(const Instance& instance, const OwnTrip& trip) {
  const Fleet& fleet = instance.fleet;
  const Skills& needed = instance.skills[trip.city];
  for (const std::string& skill : needed) {
    if (std::ranges::none_of(
            fleet.skills, [&](const Skills& own) { return std::ranges::count(own, skill) > 0; })) {
      return fmt::format("it needs the skill {}, which no salesman has", skill);
    }
  }
  if (!fleet.pins.empty() && fleet.pins[trip.city] >= 0) {
    return fmt::format("it is pinned to salesman {}, who does not have all of its skills: {}",
                       fleet.name_of(trip.salesman), fmt::join(needed, ", "));
  }
  return fmt::format(
      "no salesman who may serve it and any stop linked to it has all of its skills: {}",
      fmt::join(needed, ", "));
}

/// Of the trip's city, which it calls "it". Salesmen who are `alike` go unnamed.
std::string obstacle_text(const Instance& instance, bool alike, const OwnTrip& trip) {
  const Fleet& fleet = instance.fleet;
  const auto time = [&](double value) { return clock_text(instance, value); };
  const std::string after = trip.other < 0 ? "" : " after the pickup at " + instance.id(trip.other);
  const std::string best =
      alike ? "" : fmt::format(" (salesman {} comes nearest)", fleet.name_of(trip.salesman));
  switch (trip.obstacle) {
    case Obstacle::cycle:
      return cycle_text(instance, trip.city);
    case Obstacle::cycle_of_places:
      return "the pairs that lead to it return to a place that they have left, but the stops at a "
             "place must be served together";
    case Obstacle::pins:
      return fmt::format(
          "it is pinned to salesman {}, but must share a route with {}, which is pinned to {}",
          fleet.name_of(fleet.pins[trip.city]), instance.id(trip.other),
          fleet.name_of(fleet.pins[trip.other]));
    case Obstacle::skills:
      return skills_text(instance, trip);
    case Obstacle::stops:
      return trip.limit == 0
                 ? "no salesman who may serve it can leave the start"
                 : fmt::format(
                       "it is one of {} stops that must share a route, but the maximum is {}{}",
                       trip.value, trip.limit, best);
    case Obstacle::load:
      return fmt::format("it needs a load of {:.12g} on board, but the capacity is {:.12g}{}",
                         trip.value, trip.limit, best);
    case Obstacle::no_way:
      return fmt::format("every route through it{} takes a missing link", after);
    case Obstacle::window:
      return fmt::format("it closes at {}, but cannot be reached{} before {}{}", time(trip.limit),
                         after, time(trip.value), best);
    case Obstacle::end:
      return fmt::format("a route through it{} cannot end before {}, but must by {}{}", after,
                         time(trip.value), time(trip.limit), best);
    default:
      return fmt::format(
          "a route through it{} is at least {:.10g} long, but the maximum is {:.10g}{}", after,
          trip.value, trip.limit, best);
  }
}

/// What a city competes for, if a salesman could serve it alone.
std::string crowding_text(const Instance& instance) {
  const Fleet& fleet = instance.fleet;
  std::vector<std::string> limits;
  const auto add_if = [&](bool holds, const char* name) {
    if (holds) {
      limits.emplace_back(name);
    }
  };
  add_if(!instance.windows.empty(), "windows");
  add_if(!fleet.shifts.empty(), "shifts");
  add_if(fleet.max_length || !fleet.max_lengths.empty(), "maximum lengths");
  add_if(!fleet.capacities.empty(), "capacities");
  add_if(!fleet.max_stops.empty() || !fleet.min_stops.empty(), "limits on stops");
  return fmt::format("no room was found for it beside the other stops{}{}",
                     limits.empty() ? "" : ", given the ", fmt::join(limits, ", "));
}

/// Whether a route's own totals leave it no room for a city.
class FullRoutes {
 public:
  FullRoutes(const Instance& instance, const std::vector<Route>& routes) : instance_(instance) {
    const Fleet& fleet = instance.fleet;
    for (int who = 0; who < std::ssize(routes); ++who) {
      const std::vector<int>& nodes = routes[who].nodes;
      Room& room = rooms_.emplace_back(
          Room{fleet.max_stops_of(who) - count_stops(fleet, who, nodes), fleet.capacity_of(who)});
      for (const int node : visits_of(fleet, who, nodes)) {
        room.load -= loaded_at_start(node);
      }
    }
  }

  /// Empty unless that is so for every salesman who may serve it.
  [[nodiscard]] std::string text(int city, int group_size) const {
    const Fleet& fleet = instance_.fleet;
    bool by_stops = false;
    bool by_load = false;
    for (int who = 0; who < std::ssize(rooms_); ++who) {
      if ((!fleet.pins.empty() && fleet.pins[city] >= 0 && fleet.pins[city] != who) ||
          (!instance_.skills.empty() && !fleet.has_skills(who, instance_.skills[city]))) {
        continue;
      }
      if (rooms_[who].stops < group_size) {
        by_stops = true;
      } else if (rooms_[who].load < loaded_at_start(city) * (1 - 1e-9)) {
        by_load = true;
      } else {
        return "";
      }
    }
    return !by_stops && !by_load ? ""
                                 : fmt::format("each salesman who may serve it has {}{}{}",
                                               by_stops ? "too many stops already" : "",
                                               by_stops && by_load ? " or " : "",
                                               by_load ? "too little capacity left" : "");
  }

 private:
  struct Room {
    int stops;
    double load;
  };

  [[nodiscard]] double loaded_at_start(int city) const {
    const bool limited = !instance_.fleet.capacities.empty() && !instance_.fleet.reload &&
                         !is_pickup(instance_, city);
    return limited ? instance_.demand[city] : 0;
  }

  const Instance& instance_;
  std::vector<Room> rooms_;
};

}  // namespace

void check_rules_can_be_met(const Instance& instance, const OptionNamer& name) {
  const Fleet& fleet = instance.fleet;
  if (!has_rules(instance) || fleet.allow_unserved) {
    return;
  }
  OwnTrips trips(instance);
  for (const int group : trips.groups()) {
    if (const OwnTrip trip = trips.best(group, INFINITY); trip.obstacle != Obstacle::none) {
      throw InputError(fmt::format(
          "stop {} cannot be served: {}; {} leaves out such stops", instance.id(trip.city),
          obstacle_text(instance, are_alike(fleet), trip), name("allow-unserved")));
    }
  }
  for (int who = 0; who < fleet.salesmen && !fleet.allow_idle && !fleet.fewest; ++who) {
    if (!trips.has_work(who)) {
      throw InputError(fmt::format("salesman {} can serve no stop within the rules, which needs {}",
                                   fleet.name_of(who), name("allow-idle")));
    }
  }
}

std::vector<UnservedStop> find_unserved(const Instance& instance,
                                        const std::vector<Route>& routes) {
  if (!instance.fleet.allow_unserved || routes.empty()) {
    return {};
  }
  std::vector<bool> served(instance.size());
  for (const Route& route : routes) {
    for (const int node : route.nodes) {
      served[node] = true;
    }
  }
  if (std::ranges::all_of(city_nodes(instance), [&](int city) { return served[city]; })) {
    return {};
  }
  constexpr double most_routes_asked = 1e7;
  OwnTrips trips(instance);
  const FullRoutes full(instance, routes);
  const bool alike = are_alike(instance.fleet);
  const std::string crowding = crowding_text(instance);
  std::vector<UnservedStop> unserved;
  for (const int group : trips.groups()) {
    std::vector<int> members = trips.members(group);
    std::erase_if(members, [&](int city) { return served[city]; });
    if (members.empty()) {
      continue;
    }
    const OwnTrip trip = trips.best(group, INFINITY);
    const bool asks = static_cast<double>(unserved.size() * routes.size()) < most_routes_asked;
    const std::string obstacle =
        trip.obstacle != Obstacle::none ? obstacle_text(instance, alike, trip) : "";
    for (const int city : members) {
      std::string reason = obstacle;
      if (obstacle.empty()) {
        reason = asks ? full.text(city, static_cast<int>(members.size())) : "";
        reason = reason.empty() ? crowding : reason;
      } else if (city != trip.city) {
        reason = fmt::format("it goes with {}, which cannot be served", instance.id(trip.city));
      }
      unserved.push_back({city, std::move(reason)});
    }
  }
  std::ranges::sort(unserved, {}, &UnservedStop::node);
  return unserved;
}

}  // namespace mtsp
