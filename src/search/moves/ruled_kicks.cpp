#include "search/moves/ruled_kicks.hpp"

#include <algorithm>

#include "model/itinerary.hpp"
#include "search/tuning.hpp"

namespace mtsp {
namespace {

/// Infinity unless the route serves all its cities.
double length_within_rules(const Problem& problem, int salesman, std::span<const int> route) {
  const Itinerary itinerary = itinerary_of(problem, salesman, route);
  RouteTotals totals = visits_on(problem, route);
  totals.length = problem.offset(salesman) + itinerary.length;
  return itinerary.served < std::ssize(route)
             ? INFINITY
             : problem.route_cost().length(salesman, totals) + itinerary.waiting;
}

}  // namespace

void kick_within_rules(const Problem& problem, LinKernighan& moves, FlatRoutes& routes,
                       Solution& solution, double temperature, double seconds, Random& random,
                       Meter& meter) {
  routes.load(problem, solution);
  routes.measure(problem);
  int patience = tuning::kicks_refused;
  for (const double until = meter.now() + seconds; patience > 0 && meter.now() < until;) {
    const int city = random.below(problem.cities());
    const int route = routes.route[city];
    const double allowance = temperature * random.exponential();
    moves.kick(city, allowance, random, meter, [&] {
      const std::span<const int> cities(&routes.order[routes.position[problem.start(route)] + 1],
                                        solution.route(route).size());
      const double length = length_within_rules(problem, route, cities);
      meter.charge(30.0 * static_cast<double>(cities.size()));
      const bool stands = length < solution.lengths[route] + allowance;
      solution.lengths[route] = stands ? length : solution.lengths[route];
      patience = std::min(patience + (stands ? 2 : -1), 4 * tuning::kicks_refused);
      return stands;
    });
  }
  routes.store(problem, solution);
  solution.evaluate(problem);
}

void restore_worse_routes(const Problem& problem, const Solution& old, Solution& reordered) {
  for (int route = 0; route < old.routes(); ++route) {
    if (length_within_rules(problem, route, reordered.route(route)) > old.lengths[route]) {
      std::ranges::copy(old.route(route), reordered.cities.begin() + old.offsets[route]);
    }
  }
  reordered.evaluate(problem);
}

}  // namespace mtsp
