#pragma once

#include <span>

#include "model/neighbours.hpp"
#include "model/problem.hpp"

namespace mtsp {

/// Fills those of the lists of `cities` that begin with city -1, for a problem of coordinates. The
/// work follows the number of `cities`, and the lists do not depend on how it is shared.
/// Collective.
void find_point_neighbours(const Problem& problem, const WorkShare& share, Slice cities,
                           std::span<Neighbour> lists);

}  // namespace mtsp
