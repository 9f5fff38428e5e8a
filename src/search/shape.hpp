#pragma once

#include "model/problem.hpp"
#include "model/solution.hpp"

// Traits of an instance that decide which kinds of search repay their time.

namespace mtsp {

/// Then Lin-Kernighan does the insides of routes, and the other moves their borders.
bool has_long_routes(const Problem& problem);

/// Of a plain problem. One city is then so much of a route that the best solutions owe more to a
/// lucky fit than to a short total.
bool has_short_routes(const Problem& problem);

/// Whether much of the solution's length is in legs between clusters. Divisions of the cities then
/// differ by more than an anneal can mend.
bool crosses_empty_land(const Problem& problem, const Solution& solution);

}  // namespace mtsp
