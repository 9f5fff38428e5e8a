#include "search/fleet/penalties.hpp"

#include <algorithm>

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

}  // namespace

void adapt_penalties(const Problem& problem, double temperature, Solution& solution) {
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

void update_room_prices(const Problem& problem, double temperature, Solution& solution) {
  // Of a route's stops: what it should have to spare, so that regions can trade.
  constexpr double working_room = 0.01;
  const double step = 0.3 * (temperature + 0.1);
  const RouteCost& cost = problem.route_cost();
  LimitPrices& prices = solution.prices;
  prices.loads.resize(solution.routes());
  prices.stops.resize(solution.routes());
  for (int salesman = 0; salesman < solution.routes(); ++salesman) {
    const RouteTotals totals = visits_on(problem, solution.route(salesman));
    const RouteCost::Salesman& own = cost.salesman(salesman);
    const double margin = working_room * totals.stops;
    // `room` counts cities.
    const auto raised = [&](double price, double room) {
      const double pressure = (margin - room) / (2 * margin + 1);
      return std::max(std::max(price, 0.0) + step * std::clamp(pressure, -1.0, 1.0), 0.0);
    };
    double& stop_price = prices.stops[salesman];
    stop_price = raised(stop_price, own.max_stops - totals.stops) -
                 (own.min_stops > 1 ? raised(-stop_price, totals.stops - own.min_stops) : 0);
    prices.loads[salesman] =
        raised(prices.loads[salesman], (own.capacity - totals.load) / cost.mean_demand());
  }
}

}  // namespace mtsp
