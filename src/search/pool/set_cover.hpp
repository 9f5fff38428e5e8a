#pragma once

#include <optional>

#include "model/problem.hpp"
#include "model/random.hpp"
#include "model/solution.hpp"
#include "search/meter.hpp"
#include "search/pool/route_pool.hpp"

namespace mtsp {

/// Looks for pooled routes, all shorter than the longest of `best`, that together visit every city.
/// Returns a better solution as soon as it has one, and nothing once the meter shows `until`.
std::optional<Solution> find_better_cover(const Problem& problem, const RoutePool& pool,
                                          const Solution& best, double until, Random& random,
                                          Meter& meter);

}  // namespace mtsp
