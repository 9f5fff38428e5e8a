#pragma once

#include <cstdint>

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
};

}  // namespace mtsp
