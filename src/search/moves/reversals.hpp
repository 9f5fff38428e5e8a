#pragma once

#include <span>

#include "model/problem.hpp"
#include "search/moves/sweep.hpp"
#include "search/routes/flat_routes.hpp"

namespace mtsp {

/// Anneals with 2-opt moves that join near cities of a route, keeping `lengths` up to date. Costs
/// must be symmetric.
void sweep_reversals(const Problem& problem, const Sweep& sweep, FlatRoutes& routes,
                     std::span<double> lengths);

}  // namespace mtsp
