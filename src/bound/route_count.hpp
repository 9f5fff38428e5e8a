#pragma once

#include <span>
#include <stop_token>
#include <utility>
#include <vector>

#include "bound/spanning_tree.hpp"
#include "bound/terminals.hpp"
#include "bound/workload.hpp"

namespace mtsp {

/// How far out the routes go: at least k + 1 of them visit the farthest `reach[k]` cities.
using Reach = std::vector<int>;

/// What follows if no route is longer than some limit.
struct RouteCount {
  /// With an entry for each route of the forest that `least_longest` is from.
  Reach reach;
  /// Then some route is this long. So the optimum is at least this or the limit, whichever is less.
  double least_longest = 0;
};

/// The `count` cheapest first or last edges with their multipliers, and their cities, in order.
std::vector<std::pair<double, int>> cheapest_ends(const FarCities& far,
                                                  const Multipliers& multipliers, Side side,
                                                  int count);

/// What one minimum spanning tree proves. Its edges bound the length of k routes through the
/// farthest p cities, for every k and p. Where that is more than k routes hold within a limit, a
/// further route must go that far out, and forests whose trees reach so far are heavier.
///
/// Such forests are the independent sets of a matroid, so the lightest is the tree without k - 1
/// edges: for each further route, the heaviest left that has a city far enough out on both sides.
class TreeProof {
 public:
  /// `tree` is minimum_tree() under `multipliers`, which must stay as they are while this is used.
  TreeProof(const FarCities& far, const Workload& workload, const Multipliers& multipliers,
            std::span<const TreeEdge> tree, const std::stop_token& stop = {});

  /// True up to rounding in its sums, but useless once `stop` is requested.
  [[nodiscard]] RouteCount count_routes(double limit, const std::stop_token& stop = {}) const;

 private:
  void find_savings(std::span<const TreeEdge> tree);
  /// Whether the trip to a city is too long for the salesman of this route and all slower ones.
  [[nodiscard]] bool is_out_of_range(int rank, int route, double limit) const;

  const FarCities& far_;
  const Multipliers& multipliers_;
  const Workload& workload_;
  int most_routes_;
  /// For each city but the first, the weight at which Kruskal's algorithm joins it to a farther
  /// one. Up to any rank, these weigh no more than any tree on just those cities.
  std::vector<double> joining_;
  /// The most that a route between other cities gains by passing each city; empty if nothing.
  std::vector<double> savings_;
  /// For each number of routes, the sum of their cheapest first and last edges.
  std::vector<long double> ends_;
};

}  // namespace mtsp
