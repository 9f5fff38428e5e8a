#pragma once

#include <span>
#include <vector>

#include "model/problem.hpp"
#include "model/random.hpp"
#include "model/solution.hpp"
#include "search/routes/flat_routes.hpp"

// A region that splits routes cannot exchange their tails, which lie outside it. So each region
// reports where that would be cheap, and the exchanges are then annealed on the whole solution.

namespace mtsp {

/// The legs from-to and other_from-other_to, which could give way to from-other_to and
/// other_from-to.
struct LegSwap {
  int from = 0;
  int to = 0;
  int other_from = 0;
  int other_to = 0;
};

/// The cheapest swaps between cities of two routes, up to `most`, that add less than `dearest`. No
/// two share a leg, and none has a fixed one.
std::vector<LegSwap> find_leg_swaps(const Problem& problem, const Solution& solution,
                                    double dearest, int most);

/// Anneals a solution that does not reload by those of `swaps` whose legs it has. They must share
/// none. `temperature` and `softness` are lengths, and `routes` are those of `solution`, measured.
/// Sets the genome alone, and returns the lengths that it predicts.
std::vector<double> anneal_tails(const Problem& problem, std::span<const LegSwap> swaps,
                                 double temperature, double softness, const FlatRoutes& routes,
                                 Random& random, Solution& solution);

}  // namespace mtsp
