#pragma once

#include <utility>

#include "model/solution.hpp"

namespace mtsp {

/// For sorting, which Score::better_than is too lenient for.
inline bool ranks_before(const Solution& one, const Solution& other) {
  return std::pair(one.score.longest, one.score.total) <
         std::pair(other.score.longest, other.score.total);
}

/// Equal scores mean equal routes, whichever salesman has them and whichever way they run.
inline bool is_alike(const Solution& one, const Solution& other) {
  return !one.score.better_than(other.score) && !other.score.better_than(one.score);
}

}  // namespace mtsp
