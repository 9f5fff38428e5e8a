#pragma once

#include <span>

#include "model/neighbours.hpp"
#include "model/problem.hpp"

// A matrix has no directions. In their place, a near city hides a farther one if it would lie
// within the circle over the leg to that one. Those that are not hidden form the Gabriel graph.

namespace mtsp {

/// Fills those of the lists of `cities` that begin with city -1, with cities to go to if `outgoing`
/// and else to come from. The last few of each are the nearest that no earlier one hides.
void find_matrix_neighbours(const Problem& problem, bool outgoing, int threads, Slice cities,
                            std::span<Neighbour> lists);

/// Of one such list: those that no earlier one hides, and then the nearest.
OctantNeighbours choose_unhidden(const Problem& problem, int city, std::span<const Neighbour> near,
                                 bool outgoing);

}  // namespace mtsp
