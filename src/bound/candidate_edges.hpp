#pragma once

#include <span>
#include <stop_token>
#include <vector>

#include "bound/spanning_tree.hpp"

namespace mtsp {

/// Between two cities, by rank.
struct CandidateEdge {
  int from = 0;
  int to = 0;
  float cost = 0;
  /// Rounds since a tree last used it.
  int idle = 0;
};

/// The sparse graph on which multipliers are sought: edges to near cities, and the longer ones that
/// trees over the complete graph have lately used.
class CandidateEdges {
 public:
  /// Begins a round. Its edges include those of `tree`, so they join all cities, unless `stop` is
  /// requested.
  std::span<CandidateEdge> open(const FarCities& far, std::span<const TreeEdge> tree,
                                const std::stop_token& stop);
  /// Ends the round, and frees all but the longer edges.
  void close();

 private:
  /// The longer ones come first.
  std::vector<CandidateEdge> edges_;
  std::size_t longer_ = 0;
};

}  // namespace mtsp
