#pragma once

#include <array>
#include <memory>
#include <span>
#include <vector>

#include "model/problem.hpp"
#include "model/solution.hpp"
#include "search/decomposition/limit_shares.hpp"
#include "search/decomposition/route_view.hpp"
#include "search/decomposition/tail_annealing.hpp"

namespace mtsp {

/// A node's place in a solution: the nodes before and after it, or -1 beyond a terminal. Unless
/// the problem is directed, the two are in no order.
struct NodeLinks {
  int node = 0;
  int route = 0;
  std::array<int, 2> links{};
};

/// What the search of a region has done to the whole solution.
struct RegionChanges {
  int region = 0;
  /// How much it has lowered the region's objective.
  double gain = 0;
  std::vector<NodeLinks> nodes;
  /// Of the changed routes, for anneal_tails().
  std::vector<LegSwap> swaps;
};

/// Some cities of a solution as a problem of their own. Each stretch of a route outside them
/// becomes a fixed leg, so regions that share no city never change the same leg.
class Region {
 public:
  /// Null if so few of `cities` can move that there is nothing to search. `idle_routes` may be
  /// given cities too. Unless the problem is plain, `routes` must be measured; see share_limits()
  /// for `phase`.
  static std::unique_ptr<Region> cut(const Problem& whole, const RouteView& routes,
                                     std::vector<int> cities, std::span<const int> idle_routes,
                                     double phase = 0);
  Region(const Region&) = delete;
  Region& operator=(const Region&) = delete;

  /// The whole problem's salesman for each of the region's, in rising order.
  [[nodiscard]] const std::vector<int>& salesmen() const { return salesmen_; }

  /// Makes the routes of solution() count as this much longer than each other, by salesman of the
  /// region, and sets how solutions rank. Call it before the search.
  void set_objective(std::span<const double> excess, double softness, double base);
  /// Gives solution() the prices of load and stops that the whole solution has.
  void set_prices(const Problem& whole, const LimitPrices& prices);

  [[nodiscard]] const Problem& problem() const { return problem_; }
  /// What the whole solution does here.
  [[nodiscard]] const Solution& solution() const { return solution_; }

  /// In the whole problem's terms.
  [[nodiscard]] RegionChanges changes_to(const Solution& other) const;
  /// The same for find_leg_swaps().
  [[nodiscard]] std::vector<LegSwap> leg_swaps(const Solution& other, double dearest,
                                               int most) const;

 private:
  Region(const Problem& whole, const RouteView& routes, const std::vector<int>& cities,
         std::vector<int> salesmen, double phase);

  [[nodiscard]] std::vector<NodeLinks> links_of(const Solution& solution) const;

  std::vector<int> salesmen_;
  /// By node of the region: the whole problem's node.
  std::vector<int> whole_node_;
  Problem problem_;
  Solution solution_;
  /// By node of the region: the whole problem's node that its fixed leg really goes to.
  std::vector<int> outside_;
};

}  // namespace mtsp
