#include "search/fleet/fleet_annealer.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "search/construct/construction.hpp"
#include "search/fleet/repair.hpp"

namespace mtsp {
namespace {

/// Up while there is any excess and down while there is none, so that the search keeps crossing the
/// border of what is feasible, and is within it two passes in three.
void adapt_excess_price(Solution& solution) {
  constexpr double first = 10;
  constexpr double least = 0.1;
  LimitPrices& prices = solution.prices;
  const double price = prices.loads.empty() ? first : prices.excess;
  prices.excess = std::clamp(price * (solution.score.violation > 0 ? 1.2 : 0.92), least,
                             LimitPrices::prohibitive);
}

/// A long route that is all but full pays for its whole load, and so sheds cities that lie near
/// routes with room before it has to take others. `room` and `margin` count cities.
void adapt_room_price(double& price, double room, double margin, double temperature) {
  constexpr double least_margin = 0.2;
  constexpr double most = 10;
  const double pressure = margin > least_margin ? std::clamp(1 - room / margin, -1.0, 1.0) : -1;
  price = std::clamp(price + (0.15 * temperature + 0.005 * price) * pressure, 0.0, most);
}

void adapt_prices(const Problem& problem, double temperature, Solution& solution) {
  adapt_excess_price(solution);
  const RouteCost& cost = problem.route_cost();
  LimitPrices& prices = solution.prices;
  prices.loads.resize(solution.routes());
  prices.stops.resize(solution.routes());
  for (int salesman = 0; salesman < solution.routes(); ++salesman) {
    const RouteTotals totals = visits_on(problem, solution.route(salesman));
    const RouteCost::Salesman& own = cost.salesman(salesman);
    const double margin = std::min(0.01 * totals.stops, 1.0);
    adapt_room_price(prices.loads[salesman], (own.capacity - totals.load) / cost.mean_demand(),
                     margin, temperature);
    adapt_room_price(prices.stops[salesman], own.max_stops - totals.stops, margin, temperature);
  }
}

}  // namespace

FleetAnnealer::FleetAnnealer(const Problem& problem)
    : problem_(problem),
      anchors_(problem.roams() ? std::optional<Anchors>(problem) : std::nullopt),
      annealer_(searched()) {}

void FleetAnnealer::descend(Solution& solution, Meter& meter) {
  if (needs_trips(problem_, solution)) {
    return;
  }
  if (anchors_) {
    Random random;
    anchor(solution, random);
  }
  annealer_.descend(solution, meter);
  if (anchors_) {
    solution.evaluate(problem_);
  }
}

void FleetAnnealer::anchor(Solution& solution, Random& random) {
  anchors_->turn(solution, random);
  anchors_->drop(solution, random);
  solution.evaluate(searched());
}

void FleetAnnealer::repair(Solution& solution, Random& random, Meter& meter) const {
  // Handing cities over would undo the fixed legs of a region.
  if (problem_.surroundings() != nullptr ||
      !needs_repair(problem_, solution, problem_.route_cost().reloads())) {
    return;
  }
  std::vector<int> salesman_of = salesmen_of_cities(solution);
  if (repair_shares(problem_, salesman_of, random)) {
    solution = reconstruct(problem_, shortest_legs(problem_), with_shares(problem_, salesman_of),
                           random, meter);
  }
}

void FleetAnnealer::run_pass(const Cooling& cooling, double until, Solution& current,
                             Solution& best, Random& random, Meter& meter) {
  if (needs_trips(problem_, current)) {
    (trips_ ? *trips_ : trips_.emplace(searched()))
        .run_pass(cooling, until, current, best, random, meter);
    return;
  }
  annealer_.run_pass(cooling, until, current, best, random, meter);
  if (problem_.route_cost().has_ceilings() && problem_.surroundings() == nullptr) {
    adapt_prices(problem_, cooling.at(meter.now()).temperature, current);
  }
}

void FleetAnnealer::run(const Cooling& cooling, double until, Solution& current, Solution& best,
                        Random& random, Meter& meter) {
  if (problem_.route_cost().plain()) {
    annealer_.run(cooling, until, current, best, random, meter);
    return;
  }
  const auto note = [&](const Solution& solution) {
    if (solution.score.better_than(best.score)) {
      best = solution;
    }
  };
  repair(current, random, meter);
  do {
    if (anchors_) {
      anchor(current, random);
      Solution found = current;
      run_pass(cooling, until, current, found, random, meter);
      found.evaluate(problem_);
      current.evaluate(problem_);
      meter.charge(40.0 * problem_.nodes());
      note(found);
      note(current);
    } else {
      run_pass(cooling, until, current, best, random, meter);
    }
  } while (meter.now() < until);
  if (meter.now() >= cooling.end && current.score.violation > best.score.violation) {
    current = best;
  }
}

}  // namespace mtsp
