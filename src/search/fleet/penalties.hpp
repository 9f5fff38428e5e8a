#pragma once

#include "model/problem.hpp"
#include "model/solution.hpp"

// How a search learns the LimitPrices of a solution.

namespace mtsp {

/// After a pass of an anneal at `temperature`, in which routes may exceed their limits at a price.
void adapt_penalties(const Problem& problem, double temperature, Solution& solution);

/// After a pass over regions, which never exceed their shares: raises the prices of load and stops
/// on routes that are all but full, and lowers them on those that have hardly enough.
void update_room_prices(const Problem& problem, double temperature, Solution& solution);

}  // namespace mtsp
