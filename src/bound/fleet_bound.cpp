#include "bound/fleet_bound.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "model/missing_links.hpp"
#include "model/reach.hpp"

namespace mtsp {
namespace {

/// Haimovich and Rinnooy Kan's radial bound. A trip is at least as long as the mean of its cities'
/// own trips, weighted by their shares of what the salesman can carry.
template <class Amount, class Limit>
double radial_bound(const Problem& problem, const std::vector<double>& travel, Amount amount,
                    Limit limit) {
  const RouteCost& cost = problem.route_cost();
  double haulage = 0;
  for (int city = 0; city < problem.cities(); ++city) {
    haulage += cost.visit(city).*amount * travel[city];
  }
  double rate = 0;
  for (int salesman = 0; salesman < problem.salesmen(); ++salesman) {
    const RouteCost::Salesman& own = cost.salesman(salesman);
    rate += own.max_stops > 0 ? own.*limit / own.pace : 0;
  }
  return rate > 0 ? haulage / rate * (1 - 1e-9) : 0;
}

}  // namespace

bool edges_relax(const Problem& problem) {
  return !problem.route_cost().reloads() || !may_have_shortcuts(problem.instance());
}

double fleet_bound(const Problem& problem) {
  const RouteCost& cost = problem.route_cost();
  if (cost.plain()) {
    return 0;
  }
  const Instance& instance = problem.instance();
  const Fleet& fleet = instance.fleet;
  const std::vector<double> visits = shortest_visits(instance);
  const MissingLinks missing = find_missing_links(instance);
  const double unlinked = std::min(missing.threshold, missing.penalty) / fleet.top_speed();
  double bound = 0;
  std::vector<double> travel(problem.cities());
  for (int city = 0; city < problem.cities(); ++city) {
    const double visit = std::min(visits[problem.instance_node(city)], unlinked);
    bound = std::max(bound, visit);
    travel[city] = std::max(visit - cost.visit(city).service, 0.0);
  }
  // Otherwise the visits are not all at the top speed.
  if (!problem.uniform_fleet() || cost.has_pins() || cost.has_grounded_salesmen()) {
    return bound;
  }
  using Salesman = RouteCost::Salesman;
  const bool returns = !fleet.open && fleet.open_routes.empty() && fleet.ends.empty();
  // A pickup's demand need not come all the way from the start.
  if (instance.deliver_to.empty() && (!fleet.reload || returns)) {
    bound = std::max(bound, radial_bound(problem, travel, &RouteTotals::load, &Salesman::capacity));
  }
  return std::max(bound, radial_bound(problem, travel, &RouteTotals::stops, &Salesman::max_stops));
}

}  // namespace mtsp
