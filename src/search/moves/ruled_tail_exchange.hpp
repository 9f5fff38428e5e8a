#pragma once

#include "search/moves/insertion.hpp"

namespace mtsp {

/// 2-opt* under Rules: what follows `city` changes places with the best tail of the route of one of
/// its neighbours. Keeps that, and returns true, if the prices rise by less than `allowance`.
bool exchange_ruled_tails(const Problem& problem, RouteSegments& routes, int city,
                          const RulePrices& prices, double allowance, Random& random);

}  // namespace mtsp
