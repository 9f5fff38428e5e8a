#include "model/own_trips.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <tuple>
#include <utility>

#include "model/links.hpp"
#include "model/route_cost.hpp"
#include "model/routes.hpp"
#include "model/timetable.hpp"

namespace mtsp {
namespace {

constexpr std::size_t most_travellers = 200'000;
/// Trips that are tried, beyond a few for each city.
constexpr double spare_trips = 3e6;

}  // namespace

OwnTrips::OwnTrips(const Instance& instance)
    : instance_(instance),
      fleet_(instance.fleet),
      ways_(instance),
      origin_(instance.time_origin()),
      deliveries_(deliveries_of(instance)),
      places_(places_of(instance)),
      next_member_(instance.size(), -1),
      cycles_(instance.size(), Obstacle::none),
      effort_left_(spare_trips + 4.0 * instance.size()) {
  const std::vector<int> first = linked_groups(deliveries_, places_, instance.size());
  for (const int city : city_nodes(instance)) {
    if (first[city] == city) {
      groups_.push_back(city);
    } else {
      next_member_[city] = std::exchange(next_member_[first[city]], city);
    }
  }
  list_travellers();
  weigh_loads();
  if (!deliveries_.empty()) {
    if (!places_.empty()) {
      mark_cycles(places_, Obstacle::cycle_of_places);
    }
    mark_cycles({}, Obstacle::cycle);
  }
}

void OwnTrips::list_travellers() {
  using Kind = std::pair<std::array<double, 9>, Skills>;
  std::map<Kind, int> kinds;
  for (int who = 0; who < fleet_.salesmen; ++who) {
    const Window shift = fleet_.shift_of(who);
    const Kind kind{
        {1.0 * fleet_.start_of(who), 1.0 * fleet_.end_of(who), fleet_.is_open(who) ? 1.0 : 0.0,
         fleet_.speed_of(who), shift.opens, shift.closes, fleet_.max_length_of(who),
         fleet_.capacity_of(who), 1.0 * fleet_.max_stops_of(who)},
        fleet_.skills.size() > 1 ? fleet_.skills[who] : Skills{}};
    const auto [known, is_new] = kinds.emplace(kind, static_cast<int>(travellers_.size()));
    first_traveller_.push_back(known->second);
    if (!is_new) {
      travellers_[known->second].shared = true;
      continue;
    }
    for (const int start :
         fleet_.choose_depot ? fleet_.starts : std::vector{fleet_.start_of(who)}) {
      const int end = fleet_.is_open(who) || !fleet_.ends.empty() ? fleet_.end_of(who) : start;
      const Window leaves = instance_.window(start);
      const Window ends = instance_.window(end);
      travellers_.push_back({who,
                             start,
                             end,
                             fleet_.speed_of(who),
                             {std::max(leaves.opens, shift.opens), leaves.closes},
                             {ends.opens, std::min(ends.closes, shift.closes)}});
    }
    if (travellers_.size() > most_travellers) {
      travellers_.clear();
      effort_left_ = 0;
      return;
    }
  }
  first_departure_ = INFINITY;
  for (const Traveller& who : travellers_) {
    first_departure_ = std::min(first_departure_, who.leaves.opens);
  }
}

void OwnTrips::weigh_loads() {
  if (fleet_.capacities.empty()) {
    return;
  }
  loads_.resize(instance_.size());
  std::vector<double> brought_to_place(places_.size());
  const std::vector<int> cities = city_nodes(instance_);
  for (const int city : cities) {
    const double demand = instance_.demand[city];
    if (delivery(city) >= 0) {
      loads_[delivery(city)] += demand;
    } else if (!is_pickup(instance_, city)) {
      loads_[city] += demand;
      if (!places_.empty()) {
        brought_to_place[places_[city]] += demand;
      }
    }
  }
  for (const int city : cities) {
    loads_[city] = std::max(
        {loads_[city], instance_.demand[city], places_.empty() ? 0 : brought_to_place[city]});
  }
}

/// Kahn's algorithm leaves over the cycles and what follows them. `places` may be empty.
void OwnTrips::mark_cycles(std::span<const int> places, Obstacle obstacle) {
  const int nodes = instance_.size();
  const auto place = [&](int node) { return places.empty() ? node : places[node]; };
  std::vector<int> awaited(nodes);
  std::vector<int> first_pickup(nodes, -1);
  std::vector<int> next_pickup(nodes, -1);
  for (int node = 0; node < nodes; ++node) {
    if (delivery(node) >= 0 && place(delivery(node)) != place(node)) {
      ++awaited[place(delivery(node))];
      next_pickup[node] = std::exchange(first_pickup[place(node)], node);
    }
  }
  std::vector<int> ready;
  for (int node = 0; node < nodes; ++node) {
    if (awaited[node] == 0) {
      ready.push_back(node);
    }
  }
  while (!ready.empty()) {
    const int done = ready.back();
    ready.pop_back();
    for (int pickup = first_pickup[done]; pickup >= 0; pickup = next_pickup[pickup]) {
      if (--awaited[place(deliveries_[pickup])] == 0) {
        ready.push_back(place(deliveries_[pickup]));
      }
    }
  }
  for (int node = 0; node < nodes; ++node) {
    cycles_[node] = awaited[node] > 0 ? obstacle : cycles_[node];
  }
}

std::vector<int> OwnTrips::members(int group) const {
  std::vector<int> cities;
  for (int city = group; city >= 0; city = next_member_[city]) {
    cities.push_back(city);
  }
  return cities;
}

std::span<const OwnTrips::Traveller> OwnTrips::travellers_of(int salesman) const {
  return std::span(travellers_)
      .subspan(first_traveller_[salesman], fleet_.choose_depot ? fleet_.starts.size() : 1);
}

OwnTrip OwnTrips::try_cities(const Traveller& who, std::span<const int> cities) {
  const int last = cities.back();
  const auto outcome = [&](Obstacle obstacle, int city, double value, double limit) {
    return OwnTrip{obstacle, who.salesman, city, value, limit, city == cities[0] ? -1 : cities[0]};
  };
  double now = who.leaves.opens;
  double waited = 0;
  double delay = who.leaves.closes - now;
  for (const int city : cities) {
    now += (city == cities[0] ? ways_.out(who.start, city) : ways_.between(cities[0], city)) /
           who.speed;
    const Window window = instance_.window(city);
    if (std::isinf(now) || is_late(now, window.closes)) {
      return outcome(std::isinf(now) ? Obstacle::no_way : Obstacle::window, city, now,
                     window.closes);
    }
    waited += std::max(window.opens - now, 0.0);
    now = std::max(now, window.opens);
    delay = std::min(delay, waited + std::max(window.closes - now, 0.0));
    now += instance_.service.empty() ? 0 : instance_.service[city];
  }
  now += ways_.home(last, who.end) / who.speed;
  waited += std::max(who.ends.opens - now, 0.0);
  now = std::max(now, who.ends.opens);
  if (std::isinf(now) || is_late(now, who.ends.closes)) {
    return outcome(std::isinf(now) ? Obstacle::no_way : Obstacle::end, last, now, who.ends.closes);
  }
  const double length = fleet_.objective == TimeObjective::finish
                            ? now - origin_
                            : now - who.leaves.opens - std::clamp(delay, 0.0, waited);
  const double most = fleet_.max_length_of(who.salesman);
  OwnTrip trip =
      outcome(is_late(length, most) ? Obstacle::length : Obstacle::none, last, length, most);
  trip.last_departure = who.leaves.opens + delay;
  trip.first_end = now;
  return trip;
}

OwnTrip OwnTrips::try_group(const Traveller& who, int group) {
  const double capacity = fleet_.capacity_of(who.salesman);
  const double most_stops =
      is_late(who.leaves.opens, who.leaves.closes) ? 0 : fleet_.max_stops_of(who.salesman);
  OwnTrip worst{Obstacle::none, who.salesman, group};
  const auto note = [&](const OwnTrip& trip) {
    const double last_departure = std::min(worst.last_departure, trip.last_departure);
    const double first_end = std::max(worst.first_end, trip.first_end);
    if (std::tie(trip.obstacle, worst.value) < std::tie(worst.obstacle, trip.value)) {
      worst = trip;
    }
    worst.last_departure = last_departure;
    worst.first_end = first_end;
  };
  double stops = 0;
  for (int city = group; city >= 0; city = next_member_[city], ++stops, --effort_left_) {
    if (!instance_.skills.empty() && !fleet_.has_skills(who.salesman, instance_.skills[city])) {
      note({Obstacle::skills, who.salesman, city});
    } else if (!loads_.empty() && loads_[city] > capacity * (1 + 2 * load_tolerance)) {
      note({Obstacle::load, who.salesman, city, loads_[city], capacity});
    } else {
      const std::array pair{city, delivery(city)};
      note(try_cities(who, std::span(pair).first(pair[1] < 0 ? 1 : 2)));
    }
  }
  if (stops > most_stops) {
    note({Obstacle::stops, who.salesman, group, stops, most_stops});
  }
  return worst;
}

int OwnTrips::pinned_member(int group) const {
  for (int city = group; city >= 0 && !fleet_.pins.empty(); city = next_member_[city]) {
    if (fleet_.pins[city] >= 0) {
      return city;
    }
  }
  return -1;
}

OwnTrip OwnTrips::best(int group, double enough) {
  const int pinned = pinned_member(group);
  for (int city = group; city >= 0; city = next_member_[city]) {
    if (cycles_[city] != Obstacle::none) {
      return {cycles_[city], 0, city};
    }
    if (pinned >= 0 && fleet_.pins[city] >= 0 && fleet_.pins[city] != fleet_.pins[pinned]) {
      return {.obstacle = Obstacle::pins, .city = city, .other = pinned};
    }
  }
  if (effort_left_ <= 0) {
    return {};
  }
  const std::span<const Traveller> able =
      pinned < 0 ? std::span(travellers_) : travellers_of(fleet_.pins[pinned]);
  const auto shortfall = [](const OwnTrip& trip) {
    return std::pair(-static_cast<int>(trip.obstacle),
                     trip.value - (trip.obstacle == Obstacle::none ? 0 : trip.limit));
  };
  OwnTrip nearest{Obstacle::cycle};
  for (std::size_t tried = 0; tried < able.size(); ++tried) {
    const std::size_t index = (favourite_ + tried) % able.size();
    const OwnTrip trip = try_group(able[index], group);
    nearest = shortfall(trip) < shortfall(nearest) ? trip : nearest;
    if (trip.obstacle == Obstacle::none && trip.value <= enough) {
      favourite_ = index;
      break;
    }
  }
  nearest.salesman = pinned < 0 ? nearest.salesman : fleet_.pins[pinned];
  return nearest;
}

std::optional<OwnTrip> OwnTrips::forced(int group) {
  if (effort_left_ <= 0) {
    return std::nullopt;
  }
  const int pinned = pinned_member(group);
  std::optional<OwnTrip> only;
  for (const Traveller& who :
       pinned < 0 ? std::span(travellers_) : travellers_of(fleet_.pins[pinned])) {
    if (const OwnTrip trip = try_group(who, group); trip.obstacle == Obstacle::none) {
      if (only || (who.shared && pinned < 0)) {
        return std::nullopt;
      }
      only = trip;
      only->salesman = pinned < 0 ? who.salesman : fleet_.pins[pinned];
    }
  }
  return only;
}

bool OwnTrips::has_work(int salesman) {
  return effort_left_ <= 0 || std::ranges::any_of(groups_, [&](int group) {
           return std::ranges::any_of(travellers_of(salesman), [&](const Traveller& who) {
             return effort_left_ <= 0 || try_group(who, group).obstacle == Obstacle::none;
           });
         });
}

Window OwnTrips::reach(int city) const {
  const Window window = instance_.window(city);
  if (travellers_.empty() || travellers_.size() > 1000) {
    return window;
  }
  const double service = instance_.service.empty() ? 0 : instance_.service[city];
  Window widest{INFINITY, 0};
  for (const Traveller& who : travellers_) {
    const double home = ways_.home(city, who.end) / who.speed;
    widest.opens =
        std::min(widest.opens, who.leaves.opens + ways_.out(who.start, city) / who.speed);
    widest.closes =
        std::max(widest.closes, std::isinf(home) ? 0 : who.ends.closes - home - service);
  }
  return {std::max(window.opens, widest.opens), std::min(window.closes, widest.closes)};
}

}  // namespace mtsp
