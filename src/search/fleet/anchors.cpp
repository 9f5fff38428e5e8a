#include "search/fleet/anchors.hpp"

#include <algorithm>
#include <utility>

#include "model/itinerary.hpp"

namespace mtsp {

/// Tries the route's own depot and one other in each of its legs.
void Anchors::turn_to_best_depot(int salesman, std::span<int> route, Random& random) const {
  const int own = itinerary_of(roaming_, salesman, route).start;
  const int other = roaming_.nodes() + random.below(roaming_.places() - roaming_.nodes());
  std::pair<double, std::size_t> best{INFINITY, 0};
  for (std::size_t first = 0; first < route.size(); ++first) {
    const int last = route[(first == 0 ? route.size() : first) - 1];
    for (const int depot : {own, other}) {
      best = std::min(best, {roaming_.cost(last, depot) + roaming_.cost(depot, route[first]) -
                                 roaming_.cost(last, route[first]),
                             first});
    }
  }
  std::rotate(route.begin(), route.begin() + best.second, route.end());
}

void Anchors::turn(Solution& solution, Random& random) const {
  // Moving an anchor in a table takes time for every city.
  constexpr double most_loops_turned = 16;
  for (int salesman = 0; salesman < solution.routes(); ++salesman) {
    const std::span<int> route(solution.cities.data() + solution.offsets[salesman],
                               solution.route(salesman).size());
    if (route.empty() || roaming_.route_cost().rules() != nullptr) {
      continue;
    }
    if (fleet_.no_depot && random.chance(most_loops_turned / solution.routes())) {
      std::rotate(route.begin(), route.begin() + random.below(static_cast<int>(route.size())),
                  route.end());
    } else if (fleet_.choose_depot && is_closed(salesman) && !roaming_.route_cost().reloads()) {
      turn_to_best_depot(salesman, route, random);
    }
  }
}

void Anchors::drop(const Solution& solution, Random& random) {
  for (int salesman = 0; salesman < solution.routes(); ++salesman) {
    const std::span<const int> route = solution.route(salesman);
    int place = 0;
    // A tiny route may suit another depot only once it is rearranged.
    if (route.empty() || (fleet_.choose_depot && roaming_.cities() <= 30 && random.chance(0.1))) {
      place = fleet_.no_depot
                  ? random.below(roaming_.cities())
                  : roaming_.nodes() + random.below(roaming_.places() - roaming_.nodes());
    } else {
      place = fleet_.no_depot ? route.front() : itinerary_of(roaming_, salesman, route).start;
    }
    anchored_.anchor(roaming_.start(salesman), place);
    if (is_closed(salesman)) {
      anchored_.anchor(roaming_.end(salesman), place);
    }
  }
}

}  // namespace mtsp
