#include "search/decomposition/limit_shares.hpp"

#include <algorithm>
#include <cmath>

namespace mtsp {

/// The room is cut into lumps that lie evenly along the route, and each goes with its city.
std::vector<RouteCost::Salesman> share_limits(const Problem& whole, const RouteView& routes,
                                              std::span<const int> cities,
                                              std::span<const int> salesmen, double phase) {
  // Smaller lumps of capacity would often hold no city.
  constexpr double demands_in_lump = 2;
  const RouteCost& cost = whole.route_cost();
  std::vector<RouteCost::Salesman> limits;
  for (const int salesman : salesmen.first(cost.plain() ? 0 : salesmen.size())) {
    const auto end =
        std::ranges::find_if(cities, [&](int city) { return routes.route[city] != salesman; });
    const std::span<const int> own(cities.begin(), end);
    cities = cities.subspan(own.size());
    const RouteTotals& all = routes.totals[salesman];
    const RouteTotals held = visits_on(whole, own);
    RouteCost::Salesman& limit = limits.emplace_back(cost.salesman(salesman));
    if (held.stops == all.stops) {
      continue;
    }
    const auto share_of = [&](double spare, double lump) {
      const double lumps = std::max(std::floor(std::abs(spare) / lump), 1.0);
      if (lumps > all.stops * all.stops) {
        return std::floor(spare * held.stops / all.stops);
      }
      const int first = routes.position[whole.start(salesman)] + 1;
      const auto lumps_before = [&](int at) {
        return std::floor(lumps * (at - first) / all.stops + phase);
      };
      double taken = 0;
      for (const int city : own) {
        taken += lumps_before(routes.position[city] + 1) - lumps_before(routes.position[city]);
      }
      return spare / lumps * taken;
    };
    limit.capacity =
        held.load + share_of(limit.capacity - all.load, demands_in_lump * cost.mean_demand());
    limit.max_stops = held.stops + share_of(limit.max_stops - all.stops, 1);
    // A fixed leg keeps a city on the route in any case.
    limit.min_stops = limit.min_stops > 1
                          ? std::max(held.stops - share_of(all.stops - limit.min_stops, 1), 1.0)
                          : 1;
  }
  return limits;
}

}  // namespace mtsp
