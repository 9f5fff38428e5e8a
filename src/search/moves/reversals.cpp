#include "search/moves/reversals.hpp"

#include <algorithm>

namespace mtsp {
namespace {

/// Tries to replace the leg on the `side` of `city`, 1 or -1, by one to a neighbour.
template <class Distance>
void try_reversal(const Problem& problem, Distance distance, const Sweep& sweep, FlatRoutes& routes,
                  int city, int side) {
  const int route = routes.route[city];
  const int here = routes.position[city];
  const int follower = routes.order[here + side];
  if (problem.is_fixed(city, follower)) {
    return;
  }
  const double leg = distance(city, follower);
  for (const Neighbour& near : problem.neighbours(city)) {
    if (near.cost > leg + sweep.temperature) {
      return;
    }
    const int there = routes.position[near.city];
    const int apart = std::abs(there - here);
    if (routes.route[near.city] != route || apart < 2 || apart > longest_reversal) {
      continue;
    }
    const int other = routes.order[there + side];
    if (problem.is_fixed(near.city, other)) {
      continue;
    }
    const double added = near.cost + distance(follower, other) - leg - distance(near.city, other);
    if (sweep.accepts(sweep.pricer.change(route, routes.totals[route], {added}))) {
      const int first = std::min(here, there) + (side > 0 ? 1 : 0);
      routes.reverse(first, first + apart - 1);
      routes.totals[route].length += added;
      sweep.meter.charge(0.6 * apart);
      return;
    }
  }
}

}  // namespace

void sweep_reversals(const Problem& problem, const Sweep& sweep, FlatRoutes& routes) {
  problem.with_distance([&](auto distance) {
    sweep.for_each_city([&](int city) {
      for (const int side : {1, -1}) {
        try_reversal(problem, distance, sweep, routes, city, side);
      }
    });
  });
  sweep.meter.charge(50.0 * sweep.cities.size());
}

}  // namespace mtsp
