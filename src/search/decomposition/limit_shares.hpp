#pragma once

#include <span>
#include <vector>

#include "model/problem.hpp"
#include "model/solution.hpp"
#include "search/decomposition/route_view.hpp"

// How regions that split a route keep its limits on loads and stops together. Each gets a share of
// the route's spare room, and a price for all of them tells where that room is worth the most.

namespace mtsp {

/// Each salesman's limits within a region: what they have there, and a share of what they have to
/// spare, or must shed. `cities` are sorted along `routes`, which are measured. `phase`, from 0 to
/// 1, varies who gets what; with the same phase, the shares of regions that have no city in common
/// add up to no more than the room. Empty for the plain problem.
std::vector<RouteCost::Salesman> share_limits(const Problem& whole, const RouteView& routes,
                                              std::span<const int> cities,
                                              std::span<const int> salesmen, double phase);

}  // namespace mtsp
