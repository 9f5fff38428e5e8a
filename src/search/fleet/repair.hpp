#pragma once

#include <span>
#include <vector>

#include "model/problem.hpp"
#include "model/random.hpp"
#include "model/solution.hpp"

// Pins and counts of stops can always be met by handing cities over, so no search has to find out
// how.

namespace mtsp {

/// Whether a city is off the route that it is pinned to, or a route has too few stops or, if
/// `too_many` counts, too many.
bool needs_repair(const Problem& problem, const Solution& solution, bool too_many);

/// Hands over as few cities as meet the pins and the limits on stops, each to a near route. False
/// if it found no choice of idle salesmen that allows that. `salesman_of` is by city.
bool repair_shares(const Problem& problem, std::vector<int>& salesman_of, Random& random);

/// Swaps the routes of salesmen who are alike, so that most pinned cities are on the right one.
void match_pins(const Problem& problem, Solution& solution);

/// Under Rules: moves to the end of each route the cities that do not fit after those before them.
void put_misfits_last(const Problem& problem, Solution& solution);

/// The genome alone, with each route in the order of the cities' numbers.
Solution with_shares(const Problem& problem, std::span<const int> salesman_of);

}  // namespace mtsp
