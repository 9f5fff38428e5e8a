#pragma once

#include <cstdint>
#include <vector>

#include "mtsp/model/result.hpp"
#include "mtsp/model/settings.hpp"

namespace mtsp {

/// A run at the end of an epoch. Generations and seconds count across restarts.
struct Progress {
  /// The longest route of the best solution so far.
  double longest = 0;
  double lower_bound = 0;
  std::int64_t generations = 0;
  double seconds = 0;
  /// The limits in force, defaults included.
  Limits limits;
  /// The best so far. Fetching them gets 2% of the time at most, so on a very large instance they
  /// may be some epochs behind `longest`.
  std::vector<Route> routes{};
};

}  // namespace mtsp
