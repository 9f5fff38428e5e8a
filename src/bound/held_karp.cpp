#include "bound/held_karp.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <span>
#include <utility>

#include "bound/toll_steps.hpp"
#include "model/radix_sort.hpp"

namespace mtsp {
namespace {

/// A lonely city is often a leaf, so its first toll is lowered by these shares of the ways to its
/// nearest neighbours. Each way counts as `longest_near_way` spacings at most.
constexpr std::array first_toll_shares{0.0, 0.25, 0.4};
constexpr double longest_near_way = 4;

/// Boldness falls with the steps of all rounds, and within each round to this share.
constexpr double first_boldness = 0.1;
constexpr double steps_to_half_boldness = 100;
constexpr double boldness_at_round_end = 0.12;
/// A round ends with the tolls averaged over about its last quarter, which takes out their jitter.
constexpr double averaged_share = 0.25;

/// Kruskal's algorithm on the candidates, for the lightest forest whose trees have some reach.
class SparseForest {
 public:
  SparseForest(const FarCities& far, std::span<CandidateLeg> legs, const Reach& reach)
      : far_(far), legs_(legs), routes_(static_cast<int>(reach.size())), slot_of_(far.size()) {
    for (int rank = 0, route = 1; rank < far.size(); ++rank) {
      while (route < routes_ && reach[route] <= rank) {
        ++route;
      }
      slot_of_[rank] = routes_ - route;
    }
  }

  /// How much more often than a solution the forest pays each toll.
  std::span<const float> excess(const Tolls& tolls) {
    excess_.assign(tolls.values.size(), tolls.entering == 0 ? -2.0F : -1.0F);
    span_tree(tolls);
    // Each slot drops the heaviest leg that leaves it a tree with a city far enough out. Those
    // taken are joined to the next less demanding one, and slot 0 stands for none.
    DisjointSets free_slots(routes_);
    for (auto entry = order_.rbegin(); entry != order_.rend(); ++entry) {
      CandidateLeg& leg = legs_[entry->leg];
      leg.idle = 0;
      if (const int slot = free_slots.find(slot_of_[entry->key]); slot != 0) {
        free_slots.join(slot, slot - 1);
      } else {
        ++excess_[leg.from];
        ++excess_[tolls.entering + leg.to];
      }
    }
    for (const auto& [weight, rank] : cheapest_ends(far_, tolls, Side::start, routes_)) {
      ++excess_[tolls.entering + rank];
    }
    for (const auto& [weight, rank] : cheapest_ends(far_, tolls, Side::end, routes_)) {
      ++excess_[rank];
    }
    return excess_;
  }

 private:
  struct Entry {
    std::uint32_t key;
    int leg;
  };

  /// Leaves the tree's legs in `order_`, each keyed by the city that it joins to a farther one.
  void span_tree(const Tolls& tolls) {
    order_.resize(legs_.size());
    for (int index = 0; index < std::ssize(legs_); ++index) {
      const CandidateLeg& leg = legs_[index];
      const double weight = leg.cost + tolls.leave(leg.from) + tolls.enter(leg.to);
      order_[index] = {radix_key(static_cast<float>(weight)), index};
    }
    radix_sort(order_, 32, [](const Entry& entry) { return entry.key; });
    DisjointSets components(far_.size());
    std::size_t size = 0;
    for (const Entry entry : order_) {
      const int joined = components.join(legs_[entry.leg].from, legs_[entry.leg].to);
      order_[size] = {static_cast<std::uint32_t>(joined), entry.leg};
      size += joined != 0 ? 1 : 0;
    }
    order_.resize(size);
  }

  const FarCities& far_;
  std::span<CandidateLeg> legs_;
  int routes_;
  /// Every route but the first is a slot, numbered from the least reach up. This is the most
  /// demanding one that each city would satisfy.
  std::vector<int> slot_of_;
  std::vector<Entry> order_;
  std::vector<float> excess_;
};

double first_toll(const Problem& problem, int city, std::span<const Neighbour> neighbours) {
  const double service = half_service(problem, city);
  double toll = -service;
  for (std::size_t place = 0; place < std::min(first_toll_shares.size(), neighbours.size());
       ++place) {
    const Neighbour& near = neighbours[place];
    const double way = near.cost - service - half_service(problem, near.city);
    toll -= first_toll_shares[place] * std::min(way, longest_near_way * problem.spacing());
  }
  return toll;
}

}  // namespace

TollAscent::TollAscent(const FarCities& far, const std::stop_token& stop)
    : far_(far), tolls_(far.problem) {
  const NeighbourLists& lists = far.problem.neighbour_lists();
  for (int rank = 0; rank < far.size() && !stop.stop_requested(); ++rank) {
    const int city = far.cities[rank];
    tolls_.values[rank] = first_toll(far.problem, city, lists.outgoing(city));
    if (!far.problem.symmetric()) {
      tolls_.values[tolls_.entering + rank] = first_toll(far.problem, city, lists.incoming(city));
    }
  }
}

TreeProof TollAscent::prove(const std::stop_token& stop) {
  tree_ = lightest_tree(far_, tolls_, stop);
  return {far_, tolls_, tree_, stop};
}

void TollAscent::ascend(const Reach& reach, int steps, double longest,
                        const std::stop_token& stop) {
  SparseForest forest(far_, candidates_.open(far_, tree_, stop), reach);
  if (stop.stop_requested()) {
    return;
  }
  std::vector<TollSteps> sides;
  sides.emplace_back(far_, std::exchange(tree_, {}), longest);
  if (!far_.problem.symmetric()) {
    sides.push_back(sides[0]);
  }
  const std::size_t cities = far_.size();
  std::vector<double> mean(tolls_.values.size());
  for (int step = 0; step < steps && !stop.stop_requested(); ++step, ++steps_taken_) {
    const std::span excess = forest.excess(tolls_);
    const double boldness = first_boldness / (1 + steps_taken_ / steps_to_half_boldness) *
                            std::pow(boldness_at_round_end, 1.0 * step / steps);
    for (std::size_t side = 0; side < sides.size(); ++side) {
      sides[side].take(excess.subspan(side * cities, cities), boldness,
                       std::span(tolls_.values).subspan(side * cities, cities));
    }
    const double weight = std::min(1.0, 1 / (averaged_share * (step + 1)));
    for (std::size_t toll = 0; toll < mean.size(); ++toll) {
      mean[toll] += weight * (tolls_.values[toll] - mean[toll]);
    }
  }
  tolls_.values = std::move(mean);
  candidates_.close();
}

}  // namespace mtsp
