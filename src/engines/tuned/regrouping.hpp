#pragma once

#include "model/problem.hpp"
#include "model/random.hpp"
#include "model/solution.hpp"
#include "search/meter.hpp"

namespace mtsp {

/// Whether the trip to some city outweighs the work of a mean route. A few routes then decide the
/// result, and an anneal of all spends little time on them, and that too cold.
bool gains_from_regrouping(const Problem& problem);

/// Solves a long route and a few near it as an instance of their own, for no more than about
/// `seconds`. Keeps the outcome, and returns true, if it is better for those routes.
bool regroup(const Problem& problem, double seconds, Solution& solution, Random& random,
             Meter& meter);

}  // namespace mtsp
