#include "search/moves/tail_exchange.hpp"

#include <array>

#include <cmath>
#include <optional>
#include <vector>

#include "search/tuning.hpp"

namespace mtsp {
namespace {

/// The cities from position `from` to `to`, which may run backwards.
struct Stretch {
  int from = 0;
  int to = 0;
  bool empty = true;

  [[nodiscard]] Stretch reversed() const { return {to, from, empty}; }
};

using Joined = std::array<Stretch, 2>;

template <class Distance>
class TailExchange {
 public:
  TailExchange(const Problem& problem, Distance distance, const Sweep& sweep,
               const FlatRoutes& routes)
      : problem_(problem),
        distance_(distance),
        sweep_(sweep),
        routes_(routes),
        changed_(problem.salesmen()) {}

  void try_city(int city) {
    const int route = routes_.route[city];
    const int here = routes_.position[city];
    for (const Neighbour& near : problem_.neighbours(city).first(
             std::min(tuning::tail_neighbours, problem_.neighbours(city).size()))) {
      const int other = routes_.route[near.city];
      if (other == route || changed_[route] || changed_[other]) {
        continue;
      }
      const int there = routes_.position[near.city];
      try_cuts(route, here, other, there - 1, false);
      if (!problem_.directed()) {
        try_cuts(route, here, other, there, true);
        try_cuts(route, here - 1, other, there - 1, true);
      }
    }
    // Legs at terminals are on no neighbour list.
    const int other = sweep_.random.below(problem_.salesmen());
    if (other != route && !changed_[route] && !changed_[other]) {
      try_cuts(route, here, other, last_of(other) - 1, false);
      try_cuts(route, here - 1, other, first_of(other), false);
    }
  }

  /// Salesmen who differ may do better with each other's whole routes.
  void try_swaps(int route) {
    constexpr int tries = 4;
    for (int tried = 0; tried < tries; ++tried) {
      const int other = sweep_.random.below(problem_.salesmen());
      if (other != route && !changed_[other]) {
        try_cuts(route, first_of(route), other, first_of(other), false);
      }
    }
  }

  /// Returns the totals by which the exchanges were priced.
  std::vector<RouteTotals> store(Solution& solution) const {
    std::vector<RouteTotals> totals = routes_.totals;
    solution.clear();
    for (int route = 0; route < problem_.salesmen(); ++route) {
      for (const Stretch& stretch :
           changed_[route].value_or(Joined{tail(route, first_of(route))})) {
        if (!stretch.empty) {
          routes_.copy_cities(problem_, stretch.from, stretch.to, solution.cities);
        }
      }
      solution.close_route();
      if (changed_[route]) {
        totals[route] = totals_of(route, *changed_[route]);
      }
    }
    solution.evaluate(problem_);
    return totals;
  }

 private:
  [[nodiscard]] int first_of(int route) const { return routes_.position[problem_.start(route)]; }
  [[nodiscard]] int last_of(int route) const { return routes_.position[problem_.end(route)]; }
  /// The parts of a route that is cut after position `cut`.
  [[nodiscard]] Stretch head(int route, int cut) const {
    return {first_of(route) + 1, cut, cut == first_of(route)};
  }
  [[nodiscard]] Stretch tail(int route, int cut) const {
    return {cut + 1, last_of(route) - 1, cut + 1 == last_of(route)};
  }

  [[nodiscard]] RouteTotals totals_of(int route, const Joined& joined) const {
    int last = problem_.start(route);
    RouteTotals totals{problem_.offset(route)};
    for (const Stretch& stretch : joined) {
      if (!stretch.empty) {
        totals += RouteTotals{distance_(last, routes_.order[stretch.from])} +
                  routes_.stretch(stretch.from, stretch.to);
        last = routes_.order[stretch.to];
      }
    }
    return totals + RouteTotals{distance_(last, problem_.end(route))};
  }

  [[nodiscard]] double change_of(int route, const Joined& joined) const {
    if (joined[0].empty && joined[1].empty && !problem_.allow_idle()) {
      return INFINITY;
    }
    const RouteTotals& before = routes_.totals[route];
    const RouteTotals after = totals_of(route, joined);
    if (!sweep_.pricer.allows(route, before, after)) {
      return INFINITY;
    }
    return sweep_.pricer.change(route, before, after - before);
  }

  void try_cuts(int route, int cut, int other, int other_cut, bool head_to_head) {
    if (changed_[route]) {
      return;
    }
    const Stretch own_tail = tail(route, cut);
    const Stretch other_head = head(other, other_cut);
    const Stretch other_tail = tail(other, other_cut);
    const auto is_pinned = [&](const Stretch& stretch) {
      return !stretch.empty && routes_.is_pinned(stretch.from, stretch.to);
    };
    const auto is_fixed = [&](int at) {
      return problem_.is_fixed(routes_.order[at], routes_.order[at + 1]);
    };
    if (is_fixed(cut) || is_fixed(other_cut) || is_pinned(own_tail) ||
        is_pinned(head_to_head ? other_head : other_tail)) {
      return;
    }
    const Joined first{head(route, cut), head_to_head ? other_head.reversed() : other_tail};
    const Joined second =
        head_to_head ? Joined{own_tail.reversed(), other_tail} : Joined{other_head, own_tail};
    sweep_.meter.charge(20);
    if (sweep_.accepts(change_of(route, first) + change_of(other, second))) {
      changed_[route] = first;
      changed_[other] = second;
    }
  }

  const Problem& problem_;
  Distance distance_;
  const Sweep& sweep_;
  const FlatRoutes& routes_;
  std::vector<std::optional<Joined>> changed_;
};

}  // namespace

std::vector<RouteTotals> sweep_tail_exchanges(const Problem& problem, const Sweep& sweep,
                                              const FlatRoutes& routes, Solution& solution) {
  auto totals = problem.with_distance([&](auto distance) {
    TailExchange exchange(problem, distance, sweep, routes);
    if (problem.salesmen() > 1) {
      sweep.for_each_city([&](int city) { exchange.try_city(city); });
    }
    for (int route = 0; !problem.route_cost().plain() && route < problem.salesmen(); ++route) {
      exchange.try_swaps(route);
    }
    return exchange.store(solution);
  });
  sweep.meter.charge(20.0 * sweep.cities.size());
  return totals;
}

}  // namespace mtsp
