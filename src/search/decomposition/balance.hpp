#pragma once

#include <span>
#include <utility>
#include <vector>

#include "model/problem.hpp"
#include "model/solution.hpp"
#include "search/decomposition/partition.hpp"
#include "search/decomposition/region.hpp"
#include "search/decomposition/route_view.hpp"

namespace mtsp {

/// How the regions of one pass even out the routes together. If each mended the whole imbalance,
/// they would overshoot. So length flows, as current does, from long routes to short ones across
/// the borders between them, and each region is asked for its share.
struct BalancePlan {
  /// By route: it sheds length to neighbours of lower potential, in proportion to their border.
  std::vector<double> potentials;
  /// By route: how many regions can trade its cities.
  std::vector<int> regions_of_route;
  /// By route: how much longer it was than the mean when the pass began.
  std::vector<double> excess;
  /// The share of the cities that lie next to another route.
  double border_share = 0;
  /// The length that one route can trade in one region.
  double scale = 1;

  static BalancePlan make(const Problem& problem, const Solution& solution, const RouteView& routes,
                          const Partition& partition, int threads);

  /// Gives the region of `cities` its objective. `softness` is a share of `scale`, and
  /// `multipliers` are those of the whole solution.
  void instruct(const Problem& problem, const RouteView& routes, std::span<const int> cities,
                std::span<const double> multipliers, double softness, Region& region) const;

  /// After the pass: raises the multipliers of the routes that have stayed too long.
  void update_multipliers(const Problem& problem, double softness, Solution& solution) const;

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    archive& potentials& regions_of_route& excess& border_share& scale;
  }
};

}  // namespace mtsp
