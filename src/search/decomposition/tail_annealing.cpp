#include "search/decomposition/tail_annealing.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <utility>
#include <vector>

#include "model/objective.hpp"
#include "model/radix_sort.hpp"
#include "search/moves/move_pricer.hpp"

namespace mtsp {
namespace {

/// A leg is named by the position at which it begins.
int leg_between(const FlatRoutes& routes, int one, int other) {
  return std::min(routes.position[one], routes.position[other]);
}

struct PricedSwap {
  double cost = INFINITY;
  LegSwap swap;
};

template <class Distance>
PricedSwap cheapest_swap(const Problem& problem, Distance distance, const FlatRoutes& routes,
                         int city) {
  constexpr std::size_t neighbours_tried = 5;
  const std::span<const Neighbour> all = problem.neighbours(city);
  PricedSwap best;
  const auto offer = [&](int near, int side, int other_side) {
    const int to = routes.order[routes.position[city] + side];
    const int other_from = routes.order[routes.position[near] + other_side];
    if (!problem.is_city(std::max(to, other_from)) || problem.is_fixed(city, to) ||
        problem.is_fixed(other_from, near)) {
      return;
    }
    const double cost = distance(city, near) + distance(other_from, to) - distance(city, to) -
                        distance(other_from, near);
    if (cost < best.cost) {
      best = {cost, {city, to, other_from, near}};
    }
  };
  for (const Neighbour& near : all.first(std::min(all.size(), neighbours_tried))) {
    if (routes.route[near.city] == routes.route[city]) {
      continue;
    }
    offer(near.city, 1, -1);
    if (!problem.directed()) {
      offer(near.city, 1, 1);
      offer(near.city, -1, -1);
    }
  }
  return best;
}

bool has_legs_of(const Problem& problem, const FlatRoutes& routes, const LegSwap& swap) {
  const auto has_leg = [&](int from, int to) {
    const int step = routes.position[to] - routes.position[from];
    return step == 1 || (step == -1 && !problem.directed());
  };
  return has_leg(swap.from, swap.to) && has_leg(swap.other_from, swap.other_to);
}

/// Routes as chains of the stretches between cut legs. Stretch s has the ports 2s and 2s + 1, at
/// its first and last position.
class StretchChains {
 public:
  StretchChains(const Problem& problem, const FlatRoutes& routes, std::span<const LegSwap> swaps)
      : problem_(problem), routes_(routes), chains_(problem.salesmen()) {
    std::vector<int> cuts;
    for (const auto& [from, to, other_from, other_to] : swaps) {
      cuts.insert(cuts.end(),
                  {leg_between(routes, from, to), leg_between(routes, other_from, other_to)});
    }
    for (int route = 0; route < problem.salesmen(); ++route) {
      cuts.push_back(routes.position[problem.end(route)]);
    }
    radix_sort(cuts, std::bit_width(routes.order.size()),
               [](int cut) { return static_cast<unsigned>(cut); });
    for (int first = 0; const int last : cuts) {
      chains_[routes.route[routes.order[last]]].push_back(static_cast<int>(ports_.size()));
      ports_.insert(ports_.end(), {{std::exchange(first, last + 1)}, {last}});
    }
    const auto cut_leg = [&](int from, int to) {
      const int leg = leg_between(routes, from, to);
      const int exit = 2 * static_cast<int>(std::ranges::lower_bound(cuts, leg) - cuts.begin()) + 1;
      ports_[exit].leg = ports_[exit + 1].leg = routes.stretch(leg, leg + 1).length;
      return routes.position[from] == leg ? std::pair(exit, exit + 1) : std::pair(exit + 1, exit);
    };
    for (const LegSwap& swap : swaps) {
      const auto [from, to] = cut_leg(swap.from, swap.to);
      const auto [other_from, other_to] = cut_leg(swap.other_from, swap.other_to);
      swaps_.push_back({from, to, other_to, other_from});
    }
    totals_.resize(chains_.size());
    visits_.resize(problem.route_cost().plain() ? 0 : ports_.size());
    for (int route = 0; route < problem.salesmen(); ++route) {
      relabel(route);
    }
  }

  [[nodiscard]] std::vector<double> lengths() const {
    return problem_.route_cost().lengths(totals_);
  }

  /// Makes a swap, or takes it back, if that raises the objective by under `allowance`.
  bool try_exchange(int swap, const MovePricer<>& pricer, double allowance) {
    std::array<int, 4> ends = swaps_[swap];
    if (!is_exit(ends[0])) {
      ends = {ends[1], ends[0], ends[3], ends[2]};
    }
    const auto [head, tail, to_head, to_tail] = ends;
    const int route = ports_[head].route;
    const int other = ports_[to_head].route;
    if (route == other || !may_join(route, other, is_exit(to_head)) ||
        (!visits_.empty() && visits_[tail].pinned + visits_[to_head].pinned > 0)) {
      return false;
    }
    // With one-way costs, `head` and `to_tail` are always exits.
    const double head_leg = join(head, to_head);
    const double tail_leg = join(to_tail, tail);
    const auto change_of = [&](int salesman, int port, double leg, int other_port) {
      RouteTotals after{ports_[port].beyond + leg + ports_[other_port].beyond};
      if (!visits_.empty()) {
        after += visits_[port].totals + visits_[other_port].totals;
      }
      const RouteTotals& before = totals_[salesman];
      return pricer.allows(salesman, before, after)
                 ? pricer.change(salesman, before, after - before)
                 : INFINITY;
    };
    if (change_of(route, head, head_leg, to_head) + change_of(other, tail, tail_leg, to_tail) >=
        allowance) {
      return false;
    }
    ports_[head].leg = ports_[to_head].leg = head_leg;
    ports_[tail].leg = ports_[to_tail].leg = tail_leg;
    swaps_[swap] = {head, to_head, tail, to_tail};
    std::vector<int> first = joined(head, to_head);
    chains_[other] = joined(to_tail, tail);
    chains_[route] = std::move(first);
    relabel(route);
    relabel(other);
    return true;
  }

  void store(Solution& solution) const {
    solution.clear();
    for (const std::vector<int>& chain : chains_) {
      for (const int entry : chain) {
        routes_.copy_cities(problem_, ports_[entry].position, ports_[entry ^ 1].position,
                            solution.cities);
      }
      solution.close_route();
    }
  }

 private:
  struct Port {
    int position = 0;
    int route = 0;
    /// Of its stretch in the chain.
    int rank = 0;
    /// The cost of its leg to another stretch.
    double leg = 0;
    /// The length from here through its stretch, and on to a terminal.
    double beyond = 0;
  };

  /// What lies beyond a port, but for its length.
  struct Visits {
    RouteTotals totals;
    /// Stretches that hold a pinned city.
    int pinned = 0;
  };

  [[nodiscard]] double join(int from, int to) const {
    return problem_.cost(routes_.order[ports_[from].position], routes_.order[ports_[to].position]);
  }

  [[nodiscard]] bool is_exit(int port) const {
    return chains_[ports_[port].route][ports_[port].rank] != port;
  }

  /// Whether the terminals that would change routes are at the same place.
  [[nodiscard]] bool may_join(int route, int other, bool head_to_head) const {
    return problem_.instance_node(problem_.end(route)) ==
           problem_.instance_node(head_to_head ? problem_.start(other) : problem_.end(other));
  }

  /// Appends the stretches from that of `port` on, away from its leg.
  void append_beyond(int port, std::vector<int>& entries) const {
    const std::vector<int>& chain = chains_[ports_[port].route];
    if (!is_exit(port)) {
      entries.insert(entries.end(), chain.begin() + ports_[port].rank, chain.end());
      return;
    }
    for (int rank = ports_[port].rank; rank >= 0; --rank) {
      entries.push_back(chain[rank] ^ 1);
    }
  }

  [[nodiscard]] std::vector<int> joined(int exit, int entry) const {
    std::vector<int> chain;
    append_beyond(exit, chain);
    std::ranges::reverse(chain);
    for (int& port : chain) {
      port ^= 1;
    }
    append_beyond(entry, chain);
    return chain;
  }

  void relabel(int route) {
    double length = 0;
    for (int rank = 0; const int entry : chains_[route]) {
      Port& first = ports_[entry];
      Port& last = ports_[entry ^ 1];
      first.route = last.route = route;
      first.rank = last.rank = rank++;
      first.beyond = -length;
      last.beyond = length += routes_.stretch(first.position, last.position).length;
      length += last.leg;
    }
    for (const int entry : chains_[route]) {
      ports_[entry].beyond += length;
    }
    totals_[route] = {length};
    if (!visits_.empty()) {
      count_visits(route);
    }
  }

  void count_visits(int route) {
    Visits sum;
    for (const int entry : chains_[route]) {
      const int first = ports_[entry].position;
      const int last = ports_[entry ^ 1].position;
      visits_[entry] = sum;
      sum.totals += routes_.stretch(first, last);
      sum.totals.length = 0;
      sum.pinned += routes_.is_pinned(first, last) ? 1 : 0;
      visits_[entry ^ 1] = sum;
    }
    for (const int entry : chains_[route]) {
      visits_[entry] = {sum.totals - visits_[entry].totals, sum.pinned - visits_[entry].pinned};
    }
    totals_[route] += sum.totals;
  }

  const Problem& problem_;
  const FlatRoutes& routes_;
  std::vector<Port> ports_;
  /// By route: the ports by which it enters its stretches.
  std::vector<std::vector<int>> chains_;
  /// By swap: the ports of one leg and of the other, which can be joined first to third.
  std::vector<std::array<int, 4>> swaps_;
  /// By port; empty for the plain problem.
  std::vector<Visits> visits_;
  std::vector<RouteTotals> totals_;
};

}  // namespace

std::vector<LegSwap> find_leg_swaps(const Problem& problem, const Solution& solution,
                                    double dearest, int most) {
  FlatRoutes routes;
  routes.load(problem, solution);
  std::vector<PricedSwap> found;
  problem.with_travel_distance([&](auto distance) {
    for (int city = 0; city < problem.cities(); ++city) {
      if (const PricedSwap priced = cheapest_swap(problem, distance, routes, city);
          priced.cost < dearest) {
        found.push_back(priced);
      }
    }
  });
  std::ranges::stable_sort(found, {}, &PricedSwap::cost);
  std::vector<bool> taken(routes.order.size());
  std::vector<LegSwap> swaps;
  for (const auto& [cost, swap] : found) {
    const int leg = leg_between(routes, swap.from, swap.to);
    const int other_leg = leg_between(routes, swap.other_from, swap.other_to);
    if (!taken[leg] && !taken[other_leg] && std::ssize(swaps) < most) {
      taken[leg] = taken[other_leg] = true;
      swaps.push_back(swap);
    }
  }
  return swaps;
}

std::vector<double> anneal_tails(const Problem& problem, std::span<const LegSwap> swaps,
                                 double temperature, double softness, const FlatRoutes& routes,
                                 Random& random, Solution& solution) {
  constexpr int sweeps = 10;
  constexpr double base = 0.05;
  std::vector<LegSwap> usable;
  std::ranges::copy_if(swaps, std::back_inserter(usable),
                       [&](const LegSwap& swap) { return has_legs_of(problem, routes, swap); });
  StretchChains chains(problem, routes, usable);
  for (int sweep = 0; sweep < sweeps; ++sweep) {
    Objective objective = Objective::fit(problem, chains.lengths(), softness, base);
    objective.price_limits(problem, solution.prices);
    for (int swap = 0; swap < std::ssize(usable); ++swap) {
      chains.try_exchange(swap, {problem.route_cost(), objective},
                          temperature * random.exponential());
    }
  }
  chains.store(solution);
  return chains.lengths();
}

}  // namespace mtsp
