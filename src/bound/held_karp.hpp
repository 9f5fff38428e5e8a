#pragma once

#include <span>
#include <stop_token>
#include <utility>
#include <vector>

#include "bound/candidate_edges.hpp"
#include "bound/route_count.hpp"
#include "bound/spanning_tree.hpp"

namespace mtsp {

/// Without their terminals, k routes are a forest of k trees in which each city is entered and left
/// once. Held and Karp relax the "once" with Lagrange multipliers, which cancel out on any true
/// solution: so the minimum spanning forest with the k cheapest first and last edges bounds the
/// total, for any multipliers. This seeks multipliers that make it heavy. After a stop it is of no
/// more use.
class SubgradientAscent {
 public:
  /// Guesses multipliers from how near each city's neighbours are. Both must outlive this.
  SubgradientAscent(const FarCities& far, const Workload& workload, const std::stop_token& stop);

  [[nodiscard]] const Multipliers& multipliers() const { return multipliers_; }
  /// Goes on from these instead.
  void set_multipliers(Multipliers multipliers) { multipliers_ = std::move(multipliers); }

  /// Finds the minimum spanning tree under the present multipliers, over the complete graph. It
  /// lasts until the next call or ascent.
  std::span<const TreeEdge> span(const std::stop_token& stop);

  /// Subgradient steps on a sparse graph, for forests of this reach or else for LoopBound. A span()
  /// must come between any two ascents and before the first. `longest` is the bound so far.
  void ascend(const Reach& reach, int steps, double longest, const std::stop_token& stop);

 private:
  const FarCities& far_;
  const Workload& workload_;
  Multipliers multipliers_;
  std::vector<TreeEdge> tree_;
  CandidateEdges candidates_;
  int steps_taken_ = 0;
};

}  // namespace mtsp
