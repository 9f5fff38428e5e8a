#include "search/moves/reversals.hpp"

#include <algorithm>

#include "search/tuning.hpp"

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
  const int longest =
      problem.directed() ? tuning::longest_directed_reversal : tuning::longest_reversal;
  for (const Neighbour& near : problem.neighbours(city)) {
    if (near.cost > leg + sweep.temperature) {
      return;
    }
    const int there = routes.position[near.city];
    const int apart = std::abs(there - here);
    if (routes.route[near.city] != route || apart < 2 || apart > longest) {
      continue;
    }
    const int other = routes.order[there + side];
    if (problem.is_fixed(near.city, other)) {
      continue;
    }
    const int first = std::min(here, there) + (side > 0 ? 1 : 0);
    const int last = first + apart - 1;
    // A fixed leg stands for a stretch whose cost in the other direction is not known.
    const auto is_fixed = [&](int node) { return problem.fixed_partner(node) >= 0; };
    if (problem.directed() &&
        std::ranges::any_of(std::span(routes.order).subspan(first, apart), is_fixed)) {
      continue;
    }
    const auto change_of = [&](double added) {
      return sweep.pricer.change(route, routes.totals[route], {added});
    };
    const int before = routes.order[first - 1];
    const int after = routes.order[last + 1];
    double added = distance(before, routes.order[last]) + distance(routes.order[first], after) -
                   distance(before, routes.order[first]) - distance(routes.order[last], after);
    if (!problem.symmetric() && (problem.directed() || sweep.may_accept(change_of(added)))) {
      added += routes.skew_within(first, last);
    }
    if (sweep.accepts(change_of(added))) {
      if (problem.symmetric()) {
        routes.reverse(first, last);
      } else {
        routes.reverse_one_way(problem, first, last);
      }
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
