#pragma once

#include <span>
#include <vector>

#include "bound/dendrogram.hpp"
#include "bound/workload.hpp"

namespace mtsp {

/// A bound for loops without a depot. Either some loop crosses a cluster's moat twice, or the
/// cluster has loops of its own, and then uses up a whole number of them however short they are.
/// One pass up the dendrogram takes the cheaper of the two for each cluster.
class LoopBound {
 public:
  /// `tree` is a minimum spanning tree under `multipliers`. All must outlive this.
  LoopBound(std::span<const TreeEdge> tree, const Multipliers& multipliers,
            const Workload& workload);

  /// No loops within `limit` cost less in all, if each counts with the room that it leaves unused.
  double least_total(double limit);

  /// Adds the subgradient of least_total(), as if it did not round up, to one entry for each
  /// multiplier.
  void add_subgradient(double limit, std::span<float> subgradient);

 private:
  Dendrogram clusters_;
  const Multipliers& multipliers_;
  const Workload& workload_;
  /// By cluster, as least_total() left them.
  std::vector<double> totals_;
  std::vector<bool> crossed_;
};

}  // namespace mtsp
