#pragma once

#include <memory>
#include <optional>
#include <span>
#include <stop_token>

#include "bound/distinct_places.hpp"
#include "bound/route_count.hpp"
#include "bound/rule_bound.hpp"
#include "model/problem.hpp"

namespace mtsp {

/// Raises, round by round, a length that no solution's longest route is below: the better of the
/// farthest-city bound and a Held-Karp bound on routes that must reach far cities. Both hold for
/// the edges alone, which relax any fleet; fleet_bound() and rule_bound() add what they cannot see.
/// Under Fleet::allow_unserved it holds for plans that leave out only impossible_cities().
///
/// Seconds are nominal. They count work at the pace of a typical core, so no value depends on a
/// clock.
class BoundSearch {
 public:
  /// Finds the farthest-city bound, which takes a moment at any size.
  explicit BoundSearch(const Problem& problem);
  BoundSearch(const BoundSearch&) = delete;
  BoundSearch& operator=(const BoundSearch&) = delete;
  ~BoundSearch();

  [[nodiscard]] double bound() const;
  [[nodiscard]] int impossible_cities() const { return by_rules_.impossible; }
  /// What all rounds up to and including the next will have taken; infinite if none is worthwhile.
  [[nodiscard]] double seconds_after_next_round() const;

  /// The first round is one spanning tree. Once `stop` is requested, the round soon ends without a
  /// gain and is the last.
  void run_round(const std::stop_token& stop = {});

 private:
  struct Forests;

  /// Of the lengths without waits.
  [[nodiscard]] double travel_bound() const;
  [[nodiscard]] int next_steps() const;
  /// Of the graph that the trees span.
  [[nodiscard]] int cities() const {
    return places_ ? static_cast<int>(places_->nodes.size()) : problem_.cities();
  }
  [[nodiscard]] bool assigns_next() const;
  /// Goes on from the assignment problem's multipliers, if their bound is the better.
  void try_assignment(const std::stop_token& stop);
  /// Raises the bound to what the present multipliers prove.
  void weigh(const std::stop_token& stop);
  /// Bisects for the highest limit that `proof` rules out, and aims the next round just above it.
  void weigh_forests(const TreeProof& proof, const std::stop_token& stop);
  void weigh_loops(std::span<const TreeEdge> tree, const std::stop_token& stop);

  const Problem& problem_;
  /// If set, the trees span these.
  std::optional<DistinctPlaces> places_;
  bool whole_lengths_;
  RuleBound by_rules_;
  /// Whether the plans that are bounded visit all of the Problem's cities.
  bool visits_all_;
  double by_farthest_city_ = 0;
  double by_forests_ = 0;
  /// Null before the first round and after the last.
  std::unique_ptr<Forests> forests_;
  int rounds_ = 0;
  bool assigned_ = false;
  int rounds_without_gain_ = 0;
  double seconds_ = 0;
};

/// The bound after the first round and as many more as fit in `nominal_seconds`.
double lower_bound(const Problem& problem, double nominal_seconds);

}  // namespace mtsp
