#pragma once

#include <optional>
#include <vector>

#include "mtsp/model/instance.hpp"
#include "mtsp/model/result.hpp"

namespace mtsp {

/// A best solution of a job of up to 16 cities, its tie-break included, by dynamic programming over
/// subsets. It keeps every limit but Fleet::max_length, which no solution keeps if this does not.
///
/// Empty if there are more cities, a clock, pairs, Fleet::together or Fleet::allow_unserved, if
/// Fleet::fewest is not settled, if every solution breaks a limit or takes a missing link, or if
/// the work would far outlast `time_limit`. That is judged without a clock.
std::vector<Route> optimal_routes(const Instance& instance, std::optional<double> time_limit = {});

}  // namespace mtsp
