#include "bound/held_karp.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <span>
#include <utility>

#include "bound/loop_bound.hpp"
#include "bound/subgradient_steps.hpp"
#include "model/radix_sort.hpp"

namespace mtsp {
namespace {

/// A lonely city is often a leaf, so its first multiplier is lowered by these shares of the ways to
/// its nearest neighbours. Each way counts as `longest_near_way` spacings at most.
constexpr std::array first_multiplier_shares{0.0, 0.25, 0.4};
constexpr double longest_near_way = 4;

/// The step size falls with the steps of all rounds, and within each round to this share.
constexpr double first_step_size = 0.1;
constexpr double steps_to_half_step_size = 100;
constexpr double step_size_at_round_end = 0.12;
/// A round ends with the multipliers averaged over about its last quarter, which takes out their
/// jitter.
constexpr double averaged_share = 0.25;

/// Kruskal's algorithm on the candidates, for the minimum spanning forest whose trees have some
/// reach.
class SparseForest {
 public:
  SparseForest(const FarCities& far, std::span<CandidateEdge> edges, const Reach& reach)
      : far_(far), edges_(edges), routes_(static_cast<int>(reach.size())), slot_of_(far.size()) {
    for (int rank = 0, route = 1; rank < far.size(); ++rank) {
      while (route < routes_ && reach[route] <= rank) {
        ++route;
      }
      slot_of_[rank] = routes_ - route;
    }
  }

  /// For each multiplier, the city's degree in the forest less that in a solution.
  std::span<const float> subgradient(const Multipliers& multipliers) {
    subgradient_.assign(multipliers.values.size(), multipliers.entering == 0 ? -2.0F : -1.0F);
    span_tree(multipliers);
    // Each slot drops the heaviest edge that leaves it a tree with a city far enough out. Those
    // taken are joined to the next less demanding one, and slot 0 stands for none.
    DisjointSets free_slots(routes_);
    for (auto entry = order_.rbegin(); entry != order_.rend(); ++entry) {
      CandidateEdge& edge = edges_[entry->edge];
      edge.idle = 0;
      if (const int slot = free_slots.find(slot_of_[entry->key]); slot != 0) {
        free_slots.join(slot, slot - 1);
      } else {
        ++subgradient_[edge.from];
        ++subgradient_[multipliers.entering + edge.to];
      }
    }
    for (const auto& [weight, rank] : cheapest_ends(far_, multipliers, Side::start, routes_)) {
      ++subgradient_[multipliers.entering + rank];
    }
    for (const auto& [weight, rank] : cheapest_ends(far_, multipliers, Side::end, routes_)) {
      ++subgradient_[rank];
    }
    return subgradient_;
  }

  /// The same for LoopBound.
  std::span<const float> loop_subgradient(const Multipliers& multipliers, const Workload& workload,
                                          double limit) {
    subgradient_.assign(multipliers.values.size(), 0);
    span_tree(multipliers);
    std::vector<TreeEdge> tree;
    tree.reserve(order_.size());
    for (const Entry& entry : order_) {
      CandidateEdge& edge = edges_[entry.edge];
      edge.idle = 0;
      tree.push_back({weight_of(edge, multipliers), edge.from, edge.to});
    }
    LoopBound(tree, multipliers, workload).add_subgradient(limit, subgradient_);
    return subgradient_;
  }

 private:
  struct Entry {
    std::uint32_t key;
    int edge;
  };

  static double weight_of(const CandidateEdge& edge, const Multipliers& multipliers) {
    return edge.cost + multipliers.leave(edge.from) + multipliers.enter(edge.to);
  }

  /// Leaves the tree's edges in `order_`, each keyed by the city that it joins to a farther one.
  void span_tree(const Multipliers& multipliers) {
    order_.resize(edges_.size());
    for (int index = 0; index < std::ssize(edges_); ++index) {
      const double weight = weight_of(edges_[index], multipliers);
      order_[index] = {radix_key(static_cast<float>(weight)), index};
    }
    radix_sort(order_, 32, [](const Entry& entry) { return entry.key; });
    DisjointSets components(far_.size());
    std::size_t size = 0;
    for (const Entry entry : order_) {
      const int joined = components.join(edges_[entry.edge].from, edges_[entry.edge].to);
      order_[size] = {static_cast<std::uint32_t>(joined), entry.edge};
      size += joined != 0 ? 1 : 0;
    }
    order_.resize(size);
  }

  const FarCities& far_;
  std::span<CandidateEdge> edges_;
  int routes_;
  /// Every route but the first is a slot, numbered from the least reach up. This is the most
  /// demanding one that each city would satisfy.
  std::vector<int> slot_of_;
  std::vector<Entry> order_;
  std::vector<float> subgradient_;
};

double first_multiplier(const Problem& problem, int city, std::span<const Neighbour> neighbours) {
  const double service = half_service(problem, city);
  double multiplier = -service;
  for (std::size_t place = 0; place < std::min(first_multiplier_shares.size(), neighbours.size());
       ++place) {
    const Neighbour& near = neighbours[place];
    const double way = near.cost - service - half_service(problem, near.city);
    multiplier -=
        first_multiplier_shares[place] * std::min(way, longest_near_way * problem.spacing());
  }
  return multiplier;
}

}  // namespace

SubgradientAscent::SubgradientAscent(const FarCities& far, const Workload& workload,
                                     const std::stop_token& stop)
    : far_(far), workload_(workload), multipliers_(far) {
  const NeighbourLists& lists = far.problem.neighbour_lists();
  for (int rank = 0; rank < far.size() && !stop.stop_requested(); ++rank) {
    const int city = far.cities[rank];
    multipliers_.values[rank] = first_multiplier(far.problem, city, lists.outgoing(city));
    if (!far.undirected) {
      multipliers_.values[multipliers_.entering + rank] =
          first_multiplier(far.problem, city, lists.incoming(city));
    }
  }
}

std::span<const TreeEdge> SubgradientAscent::span(const std::stop_token& stop) {
  tree_ = minimum_tree(far_, multipliers_, stop);
  return tree_;
}

void SubgradientAscent::ascend(const Reach& reach, int steps, double longest,
                               const std::stop_token& stop) {
  SparseForest forest(far_, candidates_.open(far_, tree_, stop), reach);
  if (stop.stop_requested()) {
    return;
  }
  std::vector<SubgradientSteps> sides;
  sides.emplace_back(far_, std::exchange(tree_, {}), longest);
  if (!far_.undirected) {
    sides.push_back(sides[0]);
  }
  const std::size_t cities = far_.size();
  const bool loops = far_.problem.instance().fleet.no_depot && longest > 0;
  std::vector<double> mean(multipliers_.values.size());
  for (int step = 0; step < steps && !stop.stop_requested(); ++step, ++steps_taken_) {
    const std::span subgradient = loops ? forest.loop_subgradient(multipliers_, workload_, longest)
                                        : forest.subgradient(multipliers_);
    const double step_size = first_step_size / (1 + steps_taken_ / steps_to_half_step_size) *
                             std::pow(step_size_at_round_end, 1.0 * step / steps);
    for (std::size_t side = 0; side < sides.size(); ++side) {
      sides[side].take(subgradient.subspan(side * cities, cities), step_size,
                       std::span(multipliers_.values).subspan(side * cities, cities));
    }
    const double weight = std::min(1.0, 1 / (averaged_share * (step + 1)));
    for (std::size_t multiplier = 0; multiplier < mean.size(); ++multiplier) {
      mean[multiplier] += weight * (multipliers_.values[multiplier] - mean[multiplier]);
    }
  }
  multipliers_.values = std::move(mean);
  candidates_.close();
}

}  // namespace mtsp
