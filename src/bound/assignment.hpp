#pragma once

#include <stop_token>

#include "bound/spanning_tree.hpp"

namespace mtsp {

/// The dual solution of the assignment problem, in which each city and start picks a successor of
/// its own. No edge has a negative reduced cost under these multipliers, so their Held-Karp bound
/// is at least the assignment bound. Where the work would be far more than usual, or once `stop` is
/// requested, they are those reached so far. Only for one-way costs.
Multipliers assignment_multipliers(const FarCities& far, int routes,
                                   const std::stop_token& stop = {});

/// About what that takes on a typical core.
double assignment_seconds(const Problem& problem);

}  // namespace mtsp
