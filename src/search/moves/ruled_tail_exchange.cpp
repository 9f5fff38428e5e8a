#include "search/moves/ruled_tail_exchange.hpp"

#include <utility>

namespace mtsp {

/// A tail's segment is that of its own salesman, so for one who differs it only gives an estimate.
bool exchange_ruled_tails(const Problem& problem, RouteSegments& routes, int city,
                          const RulePrices& prices, double allowance, Random& random) {
  const Rules& rules = *problem.route_cost().rules();
  const LinkedRoutes& links = routes.links();
  const std::span<const Neighbour> near = problem.neighbours(city);
  const int own = links[city].route;
  const int other =
      near.empty() ? own : links[near[random.below(static_cast<int>(near.size()))].city].route;
  if (own == other || own == LinkedRoutes::no_route || other == LinkedRoutes::no_route) {
    return false;
  }
  routes.refresh(own);
  routes.refresh(other);
  const auto may_cut = [&](int node) {
    return routes.head(node).unfinished == 0 && !links[node].reloads;
  };
  const auto price = [&](int route, int last, int first) {
    const double leg = problem.cost(last, first);
    const double length = rules.length(
        route, join(routes.head(last), routes.travel(route, last, first, leg), routes.tail(first)));
    const double before = links.length(route);
    const double offset = problem.route_cost().pace(route) * problem.offset(route);
    return length == INFINITY
               ? INFINITY
               : prices.change(route, before, length + offset - before, leg - links[last].leg);
  };
  const int next = links[city].next;
  std::pair best{allowance, -1};
  for (int cut = problem.start(other);
       may_cut(city) && cut != problem.end(other) &&
       !is_after(routes.head(cut).time.ready, routes.tail(next).time.latest);
       cut = links[cut].next) {
    const int after = links[cut].next;
    if (may_cut(cut) &&
        (problem.is_city(next) || (problem.is_city(cut) && problem.is_city(after))) &&
        !is_after(routes.head(city).time.ready, routes.tail(after).time.latest)) {
      best = std::min(best, {price(own, city, after) + price(other, cut, next), cut});
    }
  }
  if (best.second < 0) {
    return false;
  }
  std::vector<int> moved;
  if (!routes.exchange_tails(city, best.second, moved) ||
      !(price_changes(problem, routes, prices) < allowance)) {
    routes.undo();
    return false;
  }
  for (int& one : moved) {
    one = rules.stop(one).request;
  }
  routes.keep(moved);
  return true;
}

}  // namespace mtsp
