#include "model/itinerary.hpp"

#include <algorithm>
#include <utility>

#include "model/ruled_itinerary.hpp"

namespace mtsp {
namespace {

/// Beasley's split, in linear time: a queue holds the stops at which the current trip may have
/// begun, cheapest first.
template <class Distance>
void add_reloads(const Problem& problem, Distance distance, int salesman,
                 std::span<const int> route, Itinerary& itinerary) {
  struct Trip {
    /// Of all reloads up to the one before this trip, and the load delivered before it.
    double cost = 0;
    double load = 0;
    int previous = -1;
  };
  const RouteCost& cost = problem.route_cost();
  const double capacity = cost.salesman(salesman).capacity;
  // A depot that merely lies on the way is not called at.
  const double reluctance = 1e-10 * problem.spacing();
  const auto detour = [&](int stop) {
    return distance(route[stop - 1], itinerary.start) + distance(itinerary.start, route[stop]) -
           distance(route[stop - 1], route[stop]);
  };
  std::vector<Trip> trips(route.size());
  std::vector<int> queue{0};
  queue.reserve(route.size());
  std::size_t front = 0;
  double load = cost.visit(route[0]).load;
  for (int stop = 1; stop < std::ssize(route); ++stop) {
    trips[stop] = {trips[queue[front]].cost + detour(stop) + reluctance, load, queue[front]};
    while (queue.size() > front && trips[queue.back()].cost >= trips[stop].cost) {
      queue.pop_back();
    }
    queue.push_back(stop);
    load += cost.visit(route[stop]).load;
    while (queue[front] != stop && load - trips[queue[front]].load > capacity) {
      ++front;
    }
  }
  for (int stop = queue[front]; stop > 0; stop = trips[stop].previous) {
    itinerary.reloads.push_back(stop);
    itinerary.length += detour(stop);
  }
  std::ranges::reverse(itinerary.reloads);
}

template <class Distance>
Itinerary plan_itinerary(const Problem& problem, Distance distance, int salesman,
                         std::span<const int> route) {
  double inner = 0;
  for (std::size_t stop = 1; stop < route.size(); ++stop) {
    inner += distance(route[stop - 1], route[stop]);
  }
  const auto between = [&](int start, int end) {
    if (problem.route_cost().rules() != nullptr) {
      return ruled_itinerary(problem, salesman, route, start, end);
    }
    Itinerary itinerary{.start = start, .end = end, .served = static_cast<int>(route.size())};
    if (!route.empty()) {
      itinerary.length = distance(start, route.front()) + inner + distance(route.back(), end);
      if (problem.route_cost().reloads()) {
        add_reloads(problem, distance, salesman, route, itinerary);
      }
    }
    return itinerary;
  };
  const Fleet& fleet = problem.instance().fleet;
  if (!problem.roams() || (fleet.no_depot && route.empty())) {
    return between(problem.start(salesman), problem.end(salesman));
  }
  if (fleet.no_depot) {
    Itinerary loop = between(route.front(), route.front());
    if (problem.route_cost().rules() == nullptr) {
      loop.length = route.size() == 1 ? problem.route_cost().visit(route.front()).service
                                      : inner + distance(route.back(), route.front());
    }
    return loop;
  }
  const auto rank = [&](const Itinerary& one) {
    return std::pair(-one.served, problem.route_cost().pace(salesman) * one.length + one.waiting);
  };
  const bool returns = !fleet.is_open(salesman) && fleet.ends.empty();
  Itinerary best;
  for (int depot = problem.nodes(); depot < problem.places(); ++depot) {
    Itinerary itinerary = between(depot, returns ? depot : problem.end(salesman));
    if (depot == problem.nodes() || rank(itinerary) < rank(best)) {
      best = std::move(itinerary);
    }
  }
  return best;
}

}  // namespace

Itinerary itinerary_of(const Problem& problem, int salesman, std::span<const int> route) {
  return problem.with_distance(
      [&](auto distance) { return plan_itinerary(problem, distance, salesman, route); });
}

}  // namespace mtsp
