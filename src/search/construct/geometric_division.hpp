#pragma once

#include <span>
#include <vector>

#include "model/problem.hpp"
#include "model/random.hpp"
#include "model/solution.hpp"
#include "search/construct/greedy_paths.hpp"
#include "search/meter.hpp"

namespace mtsp {

/// By city: a guess at its share of its route's length.
std::vector<double> guess_weights(const Problem& problem);

struct Division {
  Solution solution;
  /// Every salesman keeps to a town; see find_towns().
  bool in_towns = false;
};

/// Into a territory for each depot and wedges within those or, for variety, stretches of one tour.
Division divide_by_geometry(const Problem& problem, std::span<const RankedLeg> legs, Random& random,
                            Meter& meter);

}  // namespace mtsp
