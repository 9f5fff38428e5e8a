#pragma once

#include <array>
#include <vector>

#include "model/problem.hpp"

namespace mtsp {

inline constexpr int octants = 8;

/// Cities, in no order; -1 where there are too few.
using OctantNeighbours = std::array<int, octants>;

/// For each city, the nearest in each of eight directions, however far it is: such legs bridge the
/// gaps between rows and clusters. Near cities stand in for empty directions and, in a matrix, for
/// all.
std::vector<OctantNeighbours> find_octant_neighbours(const Problem& problem);

}  // namespace mtsp
