#pragma once

#include <span>

#include "model/problem.hpp"
#include "model/solution.hpp"
#include "search/decomposition/region.hpp"

namespace mtsp {

/// Applies what was found in regions of `solution` that share no city. Sets the genome alone.
///
/// Each region may join its fixed legs in another order. That is sound alone, but two such changes
/// can part a loop from its route. Loops are patched back in; where that would cost more than a
/// region has gained, the region is left as it was. Returns how many are.
int merge_regions(const Problem& problem, std::span<const RegionChanges> regions,
                  Solution& solution);

}  // namespace mtsp
