#pragma once

#include "model/problem.hpp"
#include "model/solution.hpp"
#include "search/moves/sweep.hpp"
#include "search/routes/flat_routes.hpp"

namespace mtsp {

/// Hands stretches of the longest routes to shorter ones, however far away. Other moves pass length
/// only between routes that meet, and a few cities never repay the trip across empty land. `routes`
/// must be measured and hold `solution`. Returns the totals by which the moves were priced.
std::vector<RouteTotals> sweep_stretch_transfers(const Problem& problem, const Sweep& sweep,
                                                 const FlatRoutes& routes, Solution& solution);

}  // namespace mtsp
