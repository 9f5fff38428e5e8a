#pragma once

#include "model/problem.hpp"
#include "search/moves/sweep.hpp"
#include "search/routes/flat_routes.hpp"

namespace mtsp {

/// Anneals with 2-opt moves that join near cities of a route. `routes` must be measured.
void sweep_reversals(const Problem& problem, const Sweep& sweep, FlatRoutes& routes);

}  // namespace mtsp
