#include "model/rules.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "model/links.hpp"
#include "model/problem.hpp"
#include "model/routes.hpp"

namespace mtsp {
namespace {

/// Through all cities: along their curve, or in a matrix always on to the nearest.
std::vector<int> rough_tour(const Problem& problem) {
  std::vector<int> tour(problem.cities());
  std::iota(tour.begin(), tour.end(), 0);
  if (problem.instance().metric == Metric::matrix) {
    for (auto next = tour.begin() + 1; next < tour.end(); ++next) {
      std::iter_swap(next, std::ranges::min_element(next, tour.end(), {}, [&](int city) {
                       return problem.cost(next[-1], city);
                     }));
    }
  }
  return tour;
}

/// More than the longest route of any plan that a search would end with, if there were no clock.
double length_never_needed(const Problem& problem, const RouteCost& cost) {
  const std::vector<int> tour = rough_tour(problem);
  double length = 0;
  double longest_leg = 0;
  for (std::size_t stop = 1; stop < tour.size(); ++stop) {
    const double leg = problem.cost(tour[stop - 1], tour[stop]);
    length += leg;
    longest_leg = std::max(longest_leg, leg);
  }
  // Depots that are chosen or apart lie among the terminals and the places after them.
  const int last_place =
      problem.uniform_fleet() && !problem.roams() ? problem.end(0) + 1 : problem.places();
  double way = 0;
  for (int place = problem.cities(); place < last_place; ++place) {
    way = std::max({way, problem.cost(place, 0), problem.cost(0, place)});
  }
  if (cost.plain() && problem.uniform_fleet()) {
    double out = 0;
    double home = 0;
    for (const int city : tour) {
      out = std::max(out, problem.cost(problem.start(0), city));
      home = std::max(home, problem.cost(city, problem.end(0)));
    }
    return length / problem.salesmen() + longest_leg + out + home;
  }
  double slowest = 1;
  for (int salesman = 0; salesman < problem.salesmen(); ++salesman) {
    slowest = std::max(slowest, cost.pace(salesman));
  }
  const double trips = cost.reloads() ? problem.cities() : 1;
  return slowest * (length + 2 * trips * (way + length));
}

/// False if all salesmen can do such a route at a time when every window is open.
bool clock_may_bind(const Problem& problem, const RouteCost& cost) {
  const Instance& instance = problem.instance();
  if (!instance.has_clock()) {
    return false;
  }
  Window common;
  for (const std::vector<Window>* windows : {&instance.windows, &instance.fleet.shifts}) {
    for (const Window& window : *windows) {
      common = {std::max(common.opens, window.opens), std::min(common.closes, window.closes)};
    }
  }
  return (instance.fleet.objective == TimeObjective::finish &&
          common.opens > instance.time_origin()) ||
         common.closes - common.opens < length_never_needed(problem, cost);
}

}  // namespace

std::shared_ptr<const Rules> Rules::of(const Problem& problem, const RouteCost& cost) {
  const Instance& instance = problem.instance();
  const Fleet& fleet = instance.fleet;
  if (!has_rules(instance)) {
    return nullptr;
  }
  auto rules = std::make_shared<Rules>();
  rules->instance_ = &instance;
  rules->allow_unserved_ = fleet.allow_unserved;
  const bool limits_length = !fleet.max_lengths.empty() || fleet.allow_unserved;
  bool binds = fleet.allow_unserved && (cost.has_limits() || cost.has_pins());
  for (int index = 0; index < problem.salesmen(); ++index) {
    const double max_length = limits_length ? fleet.max_length_of(index) * (1 + 1e-12) : INFINITY;
    rules->salesmen_.push_back(
        {fleet.shift_of(index), fleet.capacity_of(index) * (1 + load_tolerance), max_length, {}});
    binds = binds || max_length < INFINITY;
  }
  rules->read_stops(problem);
  rules->read_skills(problem);
  rules->find_requests();
  binds = binds || rules->requests() < problem.cities() ||
          std::ranges::any_of(rules->stops_,
                              [](const Stop& stop) { return stop.visit.load.gained != 0; }) ||
          std::ranges::any_of(rules->salesmen_, [](const Salesman& own) {
            return std::ranges::count(own.qualified, 0) > 0;
          });
  if (!binds && !clock_may_bind(problem, cost)) {
    return nullptr;
  }
  rules->has_clock_ = instance.has_clock();
  rules->counts_finish_ = fleet.objective == TimeObjective::finish;
  rules->origin_ = instance.time_origin();
  return rules;
}

void Rules::read_stops(const Problem& problem) {
  const Instance& instance = problem.instance();
  const std::vector<int> deliveries = deliveries_of(instance);
  const std::vector<int> places = places_of(instance);
  const std::vector<int> groups = linked_groups(instance);
  std::vector<int> at_place(places.size());
  stops_.resize(problem.cities());
  for (int city = 0; city < problem.cities(); ++city) {
    const int node = problem.instance_node(city);
    Stop& stop = stops_[city];
    stop.visit.time = TimeSegment::of(instance.window(node),
                                      instance.service.empty() ? 0 : instance.service[node]);
    stop.request = groups[node];
    stop.priority = allow_unserved_ && !instance.priority.empty() ? instance.priority[node] : 1;
    const double demand = instance.fleet.capacities.empty() ? 0 : instance.demand[node];
    const bool picks_up = !instance.deliver_to.empty() && instance.deliver_to[node] >= 0;
    (picks_up ? stop.visit.load.gained : stop.visit.load.delivered) += demand;
    stop.delivery = picks_up && deliveries[node] >= 0 ? problem.city_of(deliveries[node]) : -1;
    if (stop.delivery >= 0) {
      ++stops_[stop.delivery].pickups;
      stops_[stop.delivery].visit.load.gained -= demand;
    }
    if (!places.empty()) {
      stop.place = places[node];
      ++at_place[stop.place];
    }
  }
  for (Stop& stop : stops_) {
    // A stop unloads before it loads.
    stop.visit.load.last_peak = std::max(stop.visit.load.delivered, stop.visit.load.gained);
    stop.at_place = stop.place < 0 ? 1 : at_place[stop.place];
    stop.place = stop.at_place > 1 ? stop.place : -1;
    has_places_ = has_places_ || stop.place >= 0;
  }
}

void Rules::read_skills(const Problem& problem) {
  const Instance& instance = problem.instance();
  std::map<Skills, int> numbers;
  for (int city = 0; city < problem.cities(); ++city) {
    const auto [entry, is_new] = numbers.try_emplace(
        instance.skills.empty() ? Skills{} : instance.skills[problem.instance_node(city)],
        static_cast<int>(numbers.size()));
    stops_[city].skills = entry->second;
    for (int index = 0; is_new && index < problem.salesmen(); ++index) {
      salesmen_[index].qualified.push_back(instance.fleet.has_skills(index, entry->first) ? 1 : 0);
    }
  }
}

void Rules::find_requests() {
  const auto cities = static_cast<int>(stops_.size());
  std::vector<int> pickups_left(cities);
  for (const Stop& stop : stops_) {
    if (stop.delivery >= 0) {
      ++pickups_left[stop.delivery];
    }
  }
  members_.clear();
  for (int first = 0; first < cities; ++first) {
    for (int city = first; city >= 0 && pickups_left[city] == 0;) {
      members_.push_back(city);
      pickups_left[city] = -1;
      city = stops_[city].delivery;
      if (city >= 0) {
        --pickups_left[city];
      }
    }
  }
  std::ranges::reverse(members_);
  std::ranges::stable_sort(members_, {}, [&](int city) { return stops_[city].request; });
  int label = -1;
  for (int index = 0; index < cities; ++index) {
    Stop& stop = stops_[members_[index]];
    if (std::exchange(label, stop.request) != stop.request) {
      first_member_.push_back(index);
      priorities_.push_back(0);
    }
    stop.request = static_cast<int>(priorities_.size()) - 1;
    priorities_.back() += stop.priority;
  }
  first_member_.push_back(cities);
  // The last member of a request, a pickup if it has any, counts for all the others.
  for (int request = 0; request < requests(); ++request) {
    const std::span<const int> own = members(request);
    for (const int city : own) {
      stops_[city].visit.unfinished = city == own.back() ? static_cast<int>(own.size()) - 1 : -1;
    }
  }
}

std::shared_ptr<const Rules> Rules::restricted_to(std::span<const int> cities,
                                                  std::span<const int> salesmen) const {
  auto part = std::make_shared<Rules>();
  part->instance_ = instance_;
  part->origin_ = origin_;
  part->has_clock_ = has_clock_;
  part->has_places_ = has_places_;
  part->counts_finish_ = counts_finish_;
  part->allow_unserved_ = allow_unserved_;
  for (const int salesman : salesmen) {
    part->salesmen_.push_back(salesmen_[salesman]);
  }
  for (const int city : cities) {
    Stop& stop = part->stops_.emplace_back(stops_[city]);
    const auto found = std::ranges::lower_bound(cities, stop.delivery);
    const bool held = found != cities.end() && *found == stop.delivery;
    stop.delivery = held ? static_cast<int>(found - cities.begin()) : -1;
  }
  part->find_requests();
  for (int city = 0; city < std::ssize(cities); ++city) {
    Stop& stop = part->stops_[city];
    if (part->members(stop.request).size() < members(stops_[cities[city]].request).size()) {
      stop.skills = -1;
    }
  }
  return part;
}

Segment Rules::departure(int salesman, int node) const {
  const Window start = window(node);
  return {TimeSegment::of({std::max(start.opens, salesmen_[salesman].shift.opens), start.closes})};
}

Segment Rules::arrival(int salesman, int node) const {
  const Window end = window(node);
  return {TimeSegment::of({end.opens, std::min(end.closes, salesmen_[salesman].shift.closes)})};
}

}  // namespace mtsp
