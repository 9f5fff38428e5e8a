#pragma once

#include <vector>

#include "model/problem.hpp"
#include "model/solution.hpp"
#include "search/moves/sweep.hpp"
#include "search/routes/flat_routes.hpp"

namespace mtsp {

/// Anneals with 2-opt* moves: two routes are cut at near cities, and their parts are joined the
/// other way. Each route takes part in one exchange at most. `routes` must be measured; the outcome
/// is written, evaluated, to `solution`. Returns the totals that were predicted for its routes.
std::vector<RouteTotals> sweep_tail_exchanges(const Problem& problem, const Sweep& sweep,
                                              const FlatRoutes& routes, Solution& solution);

}  // namespace mtsp
