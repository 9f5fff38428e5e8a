#include "bound/held_karp.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>
#include <vector>

#include "bound/spanning_tree.hpp"
#include "bound/terminals.hpp"

namespace mtsp {
namespace {

constexpr std::size_t candidates_per_city = 5;
/// One step of the ascent, in legs measured, for each candidate leg.
constexpr double step_effort = 16;
constexpr int fewest_steps = 4;
constexpr int steps_per_round = 100;
constexpr int most_steps = 3000;

/// Without their terminals, k routes are a forest of k trees in which each city is entered and left
/// once. This drops the "once" and charges tolls instead, which cancel out on any true solution: so
/// the lightest forest with the k cheapest first and last legs bounds the total, for any tolls.
class Relaxation {
 public:
  Relaxation(const Problem& problem, double effort)
      : problem_(problem),
        tolls_{std::vector<double>(problem.cities()), std::vector<double>(problem.cities())},

        first_legs_(terminal_legs(Side::start, effort)),
        last_legs_(terminal_legs(Side::end, effort)) {}

  /// A true bound, over the complete graph; 0 if it was stopped.
  double prove(const std::stop_token& stop) {
    tree_ = lightest_tree(problem_, tolls_, stop);
    if (stop.stop_requested()) {
      return 0;
    }
    std::ranges::sort(tree_, {}, &TreeLeg::weight);
    return weigh();
  }

  /// Adds the last tree's legs and, the first time, those to near cities. Returns their number.
  std::size_t widen_candidates() {
    std::vector<std::pair<int, int>> ends;
    const auto add = [&](int from, int to) {
      ends.emplace_back(problem_.symmetric() && to < from ? std::pair(to, from)
                                                          : std::pair(from, to));
    };
    const NeighbourLists& lists = problem_.neighbour_lists();
    const std::size_t width = std::min<std::size_t>(candidates_per_city, lists.per_city());
    for (int city = 0; candidates_.empty() && city < problem_.cities(); ++city) {
      for (std::size_t rank = 0; rank < width; ++rank) {
        add(city, lists.outgoing(city)[rank].city);
        add(lists.incoming(city)[rank].city, city);
      }
    }
    for (const auto* legs : {&candidates_, &tree_}) {
      for (const TreeLeg& leg : *legs) {
        add(leg.from, leg.to);
      }
    }
    std::ranges::sort(ends);
    ends.erase(std::unique(ends.begin(), ends.end()), ends.end());
    candidates_.clear();
    for (const auto& [from, to] : ends) {
      candidates_.push_back({0, from, to});
    }
    return candidates_.size();
  }

  /// Raises the tolls of cities that the last forest overused, lowers the others, and finds the
  /// next forest among the candidates alone, by Kruskal's algorithm.
  void ascend(double step) {
    direction_.leave.resize(problem_.cities());
    direction_.enter.resize(problem_.cities());
    for (int city = 0; city < problem_.cities(); ++city) {
      if (problem_.symmetric()) {
        excess_.leave[city] = excess_.enter[city] += excess_.leave[city];
      }
      for (const auto side : {&Tolls::leave, &Tolls::enter}) {
        double& direction = (direction_.*side)[city];
        direction = (direction + (excess_.*side)[city]) / 2;
        (tolls_.*side)[city] += step * direction;
      }
    }
    for (TreeLeg& leg : candidates_) {
      leg.weight = problem_.cost(leg.from, leg.to) + tolls_.leave[leg.from] + tolls_.enter[leg.to];
    }
    std::ranges::sort(candidates_, {}, &TreeLeg::weight);
    DisjointSets components(problem_.cities());
    tree_.clear();
    for (const TreeLeg& leg : candidates_) {
      if (components.join(leg.from, leg.to)) {
        tree_.push_back(leg);
      }
    }
    weigh();
  }

 private:
  using CityLegs = std::vector<std::pair<double, int>>;

  /// With too many depots to try them all, these legs count as free.
  [[nodiscard]] std::vector<double> terminal_legs(Side side, double effort) const {
    const Terminals terminals(problem_, side);
    const double work = static_cast<double>(terminals.nodes.size()) * problem_.cities();
    return work <= std::max({effort / 8, lightest_tree_effort(problem_) / 4, 1e7})
               ? cheapest_legs(problem_, terminals)
               : std::vector<double>(problem_.cities());
  }

  [[nodiscard]] CityLegs cheapest_first(const std::vector<double>& legs,
                                        const std::vector<double>& tolls, int count) const {
    CityLegs ranked(problem_.cities());
    for (int city = 0; city < problem_.cities(); ++city) {
      ranked[city] = {legs[city] + tolls[city], city};
    }
    std::partial_sort(ranked.begin(), ranked.begin() + count, ranked.end());
    return ranked;
  }

  /// The relaxed total from `tree_`, which is sorted. Notes how often each city is overused.
  double weigh() {
    const int cities = problem_.cities();
    const int most_routes = std::min(problem_.salesmen(), cities);
    const CityLegs firsts = cheapest_first(first_legs_, tolls_.enter, most_routes);
    const CityLegs lasts = cheapest_first(last_legs_, tolls_.leave, most_routes);
    // Each further route replaces the heaviest leg left, and does so at a rising price.
    int routes = problem_.allow_idle() ? 1 : most_routes;
    while (routes < most_routes &&
           firsts[routes].first + lasts[routes].first < tree_[cities - 1 - routes].weight) {
      ++routes;
    }
    long double total = 0;
    for (int city = 0; city < cities; ++city) {
      total -= tolls_.leave[city] + tolls_.enter[city];
    }
    excess_.leave.assign(cities, -1);
    excess_.enter.assign(cities, -1);
    for (const TreeLeg& leg : std::span(tree_).first(cities - routes)) {
      total += leg.weight;
      ++excess_.leave[leg.from];
      ++excess_.enter[leg.to];
    }
    for (int route = 0; route < routes; ++route) {
      total += firsts[route].first + lasts[route].first;
      ++excess_.enter[firsts[route].second];
      ++excess_.leave[lasts[route].second];
    }
    // What rounding may have cost in adding and removing the tolls.
    const auto add_size = [](double sum, double toll) { return sum + std::abs(toll); };
    const double size = std::accumulate(tolls_.leave.begin(), tolls_.leave.end(), 0.0, add_size) +
                        std::accumulate(tolls_.enter.begin(), tolls_.enter.end(), 0.0, add_size);
    return static_cast<double>(total) - size * 1e-14;
  }

  const Problem& problem_;
  Tolls tolls_;
  /// These two are sized on first use, when the search for a tree has freed its memory.
  Tolls excess_;
  Tolls direction_;
  std::vector<double> first_legs_;
  std::vector<double> last_legs_;
  std::vector<TreeLeg> candidates_;
  std::vector<TreeLeg> tree_;
};

}  // namespace

double held_karp_bound(const Problem& problem, double effort, const std::stop_token& stop) {
  Relaxation relaxation(problem, effort);
  double bound = std::max(0.0, relaxation.prove(stop));
  const double proof = lightest_tree_effort(problem);
  effort -= 2 * proof;
  if (effort <= 0 || stop.stop_requested()) {
    return bound;
  }
  const double step_cost = step_effort * static_cast<double>(relaxation.widen_candidates() + 1);
  const double most = std::min(most_steps, 50 * problem.cities());
  const int steps =
      static_cast<int>(std::min(most, effort / (step_cost + proof / steps_per_round)));
  if (steps < fewest_steps) {
    return bound;
  }
  // A long ascent can afford to start with bolder steps and to end with finer ones.
  double step = problem.spacing() * std::min(1.0, 0.05 * std::sqrt(steps));
  const double shrink = std::pow(1.0 / steps, 1.0 / steps);
  for (int done = 1; done <= steps && !stop.stop_requested(); ++done) {
    relaxation.ascend(step);
    step *= shrink;
    if (done % steps_per_round == 0 || done == steps) {
      bound = std::max(bound, relaxation.prove(stop));
      relaxation.widen_candidates();
    }
  }
  return bound;
}

}  // namespace mtsp
