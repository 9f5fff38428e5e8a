#pragma once

#include <vector>

#include "model/neighbours.hpp"
#include "model/problem.hpp"

namespace mtsp {

/// Fills in, for each city that has `near` neighbours, the nearest in each of eight directions,
/// however far it is: such legs bridge the gaps between rows and clusters. Near cities stand in for
/// empty directions, and a matrix has choose_unhidden(). Lists that are known already stay.
void find_octant_neighbours(const Problem& problem, const NeighbourLists& near, int threads,
                            std::vector<OctantNeighbours>& lists);

}  // namespace mtsp
