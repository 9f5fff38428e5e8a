#pragma once

#include <memory>
#include <vector>

#include "model/problem.hpp"
#include "model/solution.hpp"

namespace mtsp {

/// A problem with one city for all the stops at a place that no rule tells apart.
class MergedStops {
 public:
  /// Collective. Null if too few stops of `stated` would merge to matter. It must outlive the
  /// result.
  static std::unique_ptr<MergedStops> of(const Problem& stated, const WorkShare& share = {});

  [[nodiscard]] const Problem& problem() const { return merged_; }

  /// An evaluated solution of the stated problem, for one of problem().
  [[nodiscard]] Solution expand(const Solution& merged) const;
  /// The reverse. A place that several routes share stays on the one that has the fewest stops.
  [[nodiscard]] Solution contract(const Solution& stated) const;

 private:
  MergedStops(const Problem& stated, std::vector<int> leader_of, const WorkShare& share);

  const Problem& stated_;
  /// By stated city: the one that stands for its place, and the next at that place or -1.
  SharedArray<int> leader_of_;
  SharedArray<int> next_of_;
  Problem merged_;
};

}  // namespace mtsp
