#include "search/fleet/trip_routes.hpp"

#include <algorithm>
#include <functional>

#include "model/itinerary.hpp"

namespace mtsp {

TripRoutes::TripRoutes(const Problem& problem)
    : problem_(problem),
      cost_(problem.route_cost()),
      cities_(problem.cities()),
      links_(problem.cities()),
      totals_logged_(problem.salesmen()) {}

int TripRoutes::open(int salesman) {
  const int trip = count_++;
  if (trip == std::ssize(trips_)) {
    trips_.emplace_back();
    trip_logged_.emplace_back();
    links_.emplace_back();
  }
  links_[head(trip)] = {0, head(trip), head(trip), trip};
  edit_trip(trip) = {{},
                     cost_.salesman(salesman).capacity,
                     salesman,
                     problem_.start(salesman),
                     problem_.start(salesman)};
  return trip;
}

void TripRoutes::load(const Solution& solution) {
  count_ = 0;
  totals_.assign(problem_.salesmen(), {});
  last_trips_.assign(problem_.salesmen(), no_trip);
  for (int salesman = 0; salesman < solution.routes(); ++salesman) {
    const std::span<const int> route = solution.route(salesman);
    totals_[salesman].length = problem_.offset(salesman);
    std::vector<int> ends = itinerary_of(problem_, salesman, route).reloads;
    ends.push_back(static_cast<int>(route.size()));
    const bool returns = problem_.instance_node(problem_.start(salesman)) ==
                         problem_.instance_node(problem_.end(salesman));
    for (int stop = 0; const int end : ends) {
      const int trip = open(salesman);
      if (end == ends.back() && !returns) {
        hand_over(trip, salesman, true);
      }
      for (int last = head(trip); stop < end; last = route[stop++]) {
        insert(route[stop], last, problem_.cost(leaving(last, trips_[trip]), route[stop]),
               problem_.cost(route[stop], trips_[trip].end));
      }
    }
    keep();
  }
}

void TripRoutes::store(Solution& solution) const {
  solution.cities.resize(cities_);
  solution.offsets.assign(1, 0);
  for (const RouteTotals& totals : totals_) {
    solution.offsets.push_back(solution.offsets.back() + static_cast<int>(totals.stops));
  }
  std::vector<int> next = solution.offsets;
  for (const bool last : {false, true}) {
    for (int trip = 0; trip < count_; ++trip) {
      for (int city = links_[head(trip)].next; is_last(trip) == last && city < cities_;
           city = links_[city].next) {
        solution.cities[next[trips_[trip].salesman]++] = city;
      }
    }
  }
}

void TripRoutes::hand_over(int index, int salesman, bool last) {
  Trip& trip = edit_trip(index);
  RouteTotals& former = edit_totals(trip.salesman);
  former = former - trip.totals;
  trip.salesman = salesman;
  trip.room = cost_.salesman(salesman).capacity - trip.totals.load;
  trip.start = problem_.start(salesman);
  trip.end = last ? problem_.end(salesman) : trip.start;
  for (const int node : {head(index), links_[head(index)].previous}) {
    Link& link = edit(node);
    const double leg = problem_.cost(leaving(node, trip), reaching(link.next, trip));
    trip.totals.length += leg - std::exchange(link.leg, leg);
  }
  edit_totals(salesman) += trip.totals;
  if (last) {
    last_trips_[salesman] = index;
  }
}

/// The highest trip takes its number.
void TripRoutes::drop(int trip) {
  const int moved = --count_;
  if (moved == trip) {
    return;
  }
  trips_[trip] = trips_[moved];
  Link& link = links_[head(trip)] = links_[head(moved)];
  if (link.next == head(moved)) {
    link.next = link.previous = head(trip);
  }
  links_[link.next].previous = links_[link.previous].next = head(trip);
  link.trip = trip;
  for (int city = link.next; city < cities_; city = links_[city].next) {
    links_[city].trip = trip;
  }
  if (is_last(trip)) {
    last_trips_[trips_[trip].salesman] = trip;
  }
}

void TripRoutes::clear_logs() {
  for (const auto& entry : trip_log_) {
    trip_logged_[entry.first].value = false;
  }
  for (const auto& entry : totals_log_) {
    totals_logged_[entry.first].value = false;
  }
  link_log_.clear();
  trip_log_.clear();
  totals_log_.clear();
}

void TripRoutes::keep() {
  const auto is_spent = [&](int trip) {
    return trip < count_ && trips_[trip].totals.stops == 0 && !is_last(trip);
  };
  for (const auto& entry : trip_log_) {
    while (is_spent(entry.first)) {
      drop(entry.first);
    }
  }
  kept_count_ = count_;
  clear_logs();
}

void TripRoutes::undo() {
  for (auto entry = link_log_.rbegin(); entry != link_log_.rend(); ++entry) {
    links_[entry->first] = entry->second;
  }
  for (const auto& [index, trip] : trip_log_) {
    trips_[index] = trip;
    if (index < kept_count_ && is_last(index)) {
      last_trips_[trip.salesman] = index;
    }
  }
  for (const auto& [salesman, totals] : totals_log_) {
    totals_[salesman] = totals;
  }
  count_ = kept_count_;
  clear_logs();
}

}  // namespace mtsp
