#pragma once

#include <span>
#include <vector>

#include "model/neighbours.hpp"
#include "model/problem.hpp"

namespace mtsp {

/// Fills in, for each of `cities` that has `near` neighbours, the nearest in each of eight
/// directions, however far it is: such legs bridge the gaps between rows and clusters. Near cities
/// stand in for empty directions, and a matrix has choose_unhidden(). Lists that are known already
/// stay.
void find_octant_neighbours(const Problem& problem, const NeighbourLists& near, int threads,
                            Slice cities, std::span<OctantNeighbours> lists);

/// The same for all cities, from the lists that the problem has.
std::vector<OctantNeighbours> all_octant_neighbours(const Problem& problem);

}  // namespace mtsp
