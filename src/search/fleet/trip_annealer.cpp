#include "search/fleet/trip_annealer.hpp"

#include <algorithm>
#include <vector>

#include "model/itinerary.hpp"
#include "search/tuning.hpp"

namespace mtsp {
namespace {

/// A random trip of the route that is long, and ends where the route does; or an empty one.
std::span<int> draw_long_trip(const Problem& problem, Solution& solution, int salesman,
                              Random& random) {
  const std::span<int> route(solution.cities.data() + solution.offsets[salesman],
                             solution.route(salesman).size());
  std::vector<int> bounds = itinerary_of(problem, salesman, route).reloads;
  bounds.insert(bounds.begin(), 0);
  const int trips = static_cast<int>(bounds.size());
  bounds.push_back(static_cast<int>(route.size()));
  const bool returns = problem.instance_node(problem.start(salesman)) ==
                       problem.instance_node(problem.end(salesman));
  const int trip = returns ? random.below(trips) : trips - 1;
  const int stops = bounds[trip + 1] - bounds[trip];
  return route.subspan(bounds[trip], stops >= tuning::fewest_stops_reordered ? stops : 0);
}

}  // namespace

bool needs_trips(const Problem& problem, const Solution& solution) {
  constexpr double nearly_full = 0.9;
  constexpr int most_cities_always_in_trips = 30;
  const RouteCost& cost = problem.route_cost();
  for (int salesman = 0; cost.reloads() && salesman < solution.routes(); ++salesman) {
    if (problem.cities() <= most_cities_always_in_trips ||
        visits_on(problem, solution.route(salesman)).load >
            nearly_full * cost.salesman(salesman).capacity) {
      return true;
    }
  }
  return false;
}

bool TripAnnealer::is_below(double record) const {
  for (int salesman = 0; salesman < problem_.salesmen(); ++salesman) {
    if (routes_.length(salesman) >= record) {
      return false;
    }
  }
  return true;
}

void TripAnnealer::save(Solution& current, Solution& best) const {
  routes_.store(current);
  current.evaluate(problem_);
  if (current.score.better_than(best.score)) {
    best = current;
  }
}

void TripAnnealer::run_pass(const Cooling& cooling, double until, Solution& current, Solution& best,
                            Random& random, Meter& meter) {
  const int cities = problem_.cities();
  const int batch = std::max(32, problem_.salesmen() / 4);
  const int origin = random.below(cities);
  routes_.load(current);
  std::vector<double> lengths(problem_.salesmen());
  double now = meter.now();
  const double began = now;
  int steps = 0;
  int next_save = 0;
  do {
    const AnnealingLevel level = cooling.at(now);
    for (int salesman = 0; salesman < problem_.salesmen(); ++salesman) {
      lengths[salesman] = routes_.length(salesman);
    }
    const Objective objective = cooling.objective(problem_, level, lengths, current);
    if (!cooling.limit && cooling.evens_out) {
      objective.update_multipliers(lengths,
                                   std::min(1.0, tuning::trip_multiplier_rate * batch / cities),
                                   current.multipliers);
    }
    const double temperature = level.temperature * problem_.spacing();
    for (const int last = steps + batch; steps < last; ++steps) {
      // From a window of cities that fit in cache.
      const int seed = (origin + steps + random.below(std::min(cities, 2500))) % cities;
      bool changed = moves_.rebuild(seed, objective, temperature * random.exponential(), random);
      changed |= moves_.trade(objective, temperature * random.exponential(), random);
      if (changed && steps >= next_save && is_below(best.score.longest * (1 - 1e-11))) {
        save(current, best);
        next_save = steps + cities / 12;
      }
    }
    meter.charge(batch * TripMoves::step_cost);
    now = meter.now();
  } while (steps < 4 * cities && now < until);
  if (cooling.kicks && cities >= tuning::fewest_stops_reordered * routes_.trips()) {
    routes_.store(current);
    reorder_long_trips(current, 0.3 * (now - began), random, meter);
    routes_.load(current);
  }
  save(current, best);
  meter.charge(80.0 * problem_.nodes());
}

void TripAnnealer::reorder_long_trips(Solution& solution, double seconds, Random& random,
                                      Meter& meter) {
  std::vector<std::span<int>> chosen;
  Solution trips;
  for (int salesman = 0; salesman < problem_.salesmen(); ++salesman) {
    chosen.push_back(draw_long_trip(problem_, solution, salesman, random));
    trips.cities.insert(trips.cities.end(), chosen.back().begin(), chosen.back().end());
    trips.close_route();
  }
  if (trips.cities.empty()) {
    return;
  }
  // The other cities lie on no route, beyond the last.
  flat_.position.assign(problem_.nodes(), problem_.nodes() - 1);
  flat_.route.assign(problem_.nodes(), -1);
  flat_.load(problem_, trips);
  flat_.measure(problem_);
  LinKernighan& moves = lin_kernighan_ ? *lin_kernighan_ : lin_kernighan_.emplace(problem_, flat_);
  for (const double until = meter.now() + seconds; meter.now() < until;) {
    moves.kick(trips.cities[random.below(static_cast<int>(trips.cities.size()))], 0, random, meter);
  }
  flat_.store(problem_, trips);
  for (int salesman = 0; salesman < problem_.salesmen(); ++salesman) {
    std::ranges::copy(trips.route(salesman), chosen[salesman].begin());
  }
}

}  // namespace mtsp
