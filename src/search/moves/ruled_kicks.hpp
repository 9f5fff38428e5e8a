#pragma once

#include "model/solution.hpp"
#include "search/moves/lin_kernighan.hpp"

// Lin-Kernighan knows only legs, so under Rules each change that it finds is checked. Both
// functions are for solutions that serve every city.

namespace mtsp {

/// Kicks for up to `seconds`. `routes` are those of `moves`.
void kick_within_rules(const Problem& problem, LinKernighan& moves, FlatRoutes& routes,
                       Solution& solution, double temperature, double seconds, Random& random,
                       Meter& meter);

/// Each route of `reordered` that breaks a rule, or has become longer, gets its old order back.
void restore_worse_routes(const Problem& problem, const Solution& old, Solution& reordered);

}  // namespace mtsp
