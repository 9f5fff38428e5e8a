#pragma once

#include <vector>

#include "model/problem.hpp"
#include "model/random.hpp"
#include "model/solution.hpp"
#include "search/routes/flat_routes.hpp"

// Long legs mostly cross the borders of compact regions, whose searches then cannot change them.

namespace mtsp {

/// The cities at the longest legs, for a region of their own.
std::vector<int> ends_of_long_legs(const Problem& problem, const Solution& solution);

/// Leads each long leg through some of the cities that it passes, where that shortens the total.
/// The problem must not be directed, and `routes` those of `solution`, measured. Sets the genome
/// alone, and returns whether it has changed.
bool split_long_legs(const Problem& problem, const FlatRoutes& routes, Random& random,
                     Solution& solution);

}  // namespace mtsp
