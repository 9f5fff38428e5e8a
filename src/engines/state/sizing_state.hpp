#pragma once

#include <limits>
#include <memory>
#include <vector>

#include "mtsp/model/result.hpp"

namespace mtsp {

struct RunState;

/// What is known of one number of salesmen.
struct SizeTrial {
  int size = 0;
  /// The best crew of that size; empty if none could meet the limits even in principle.
  std::vector<int> crew{};
  /// Its routes, for as long as they may be of use.
  std::vector<Route> routes{};
  double longest = 0;
  double total = 0;
  /// Whether they keep every limit but that on length, and whether they keep that too.
  bool feasible = false;
  bool fits = false;
  /// Some crew that was searched has not been proved too small.
  bool open = false;
  bool thorough = false;
  /// Lower bounds on the longest route: of this crew, and of every other of its size.
  double bound = std::numeric_limits<double>::max();
  double rival_bound = std::numeric_limits<double>::max();
};

/// Where the search for the fewest salesmen stands.
struct SizingState {
  /// The run's seconds when it began.
  double began = 0;
  /// By rising size.
  std::vector<SizeTrial> trials{};
  /// Whether the glances are over, and the longer searches have begun.
  bool thorough = false;
  /// The crews of one size that are still to be searched, from the back.
  std::vector<std::vector<int>> queue{};
  /// How many there were, and the seconds that each gets.
  int rivals = 1;
  double seconds = 0;
  /// The search of the last of them, if it is under way. The run's islands are then its islands.
  std::shared_ptr<const RunState> probe{};
};

}  // namespace mtsp
