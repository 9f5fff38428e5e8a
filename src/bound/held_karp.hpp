#pragma once

#include <stop_token>
#include <vector>

#include "bound/candidate_legs.hpp"
#include "bound/route_count.hpp"
#include "bound/spanning_tree.hpp"

namespace mtsp {

/// Without their terminals, k routes are a forest of k trees in which each city is entered and left
/// once. Held and Karp drop the "once" and charge tolls instead, which cancel out on any true
/// solution: so the lightest forest with the k cheapest first and last legs bounds the total, for
/// any tolls. This seeks tolls that make it heavy. After a stop it is of no more use.
class TollAscent {
 public:
  /// Guesses tolls from how near each city's neighbours are.
  TollAscent(const FarCities& far, const std::stop_token& stop);

  /// Finds the lightest tree under the present tolls, over the complete graph.
  TreeProof prove(const std::stop_token& stop);

  /// Subgradient steps on a sparse graph, for forests of this reach. A prove() must come between
  /// any two ascents and before the first. No route need be longer than `longest`.
  void ascend(const Reach& reach, int steps, double longest, const std::stop_token& stop);

 private:
  const FarCities& far_;
  Tolls tolls_;
  std::vector<TreeLeg> tree_;
  CandidateLegs candidates_;
  int steps_taken_ = 0;
};

}  // namespace mtsp
