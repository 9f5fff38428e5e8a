#pragma once

#include <span>
#include <stop_token>
#include <vector>

#include "bound/spanning_tree.hpp"

namespace mtsp {

/// Between two cities, by rank.
struct CandidateLeg {
  int from = 0;
  int to = 0;
  float cost = 0;
  /// Rounds since a tree last used it.
  int idle = 0;
};

/// The sparse graph on which tolls are sought: legs to near cities, and the longer ones that trees
/// over the complete graph have lately used.
class CandidateLegs {
 public:
  /// Begins a round. Its legs include those of `tree`, so they join all cities, unless `stop` is
  /// requested.
  std::span<CandidateLeg> open(const FarCities& far, std::span<const TreeLeg> tree,
                               const std::stop_token& stop);
  /// Ends the round, and frees all but the longer legs.
  void close();

 private:
  /// The longer ones come first.
  std::vector<CandidateLeg> legs_;
  std::size_t longer_ = 0;
};

}  // namespace mtsp
