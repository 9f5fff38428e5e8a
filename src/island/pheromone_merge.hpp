#pragma once

#include <span>

#include "island/ranks/communicator.hpp"

namespace mtsp {

/// Moves each level by `share` towards its mean over the colonies, weighted by `quality` > 0.
/// One reduction among `colonies`.
void merge_pheromones(const Communicator& colonies, std::span<float> levels, double quality,
                      double share);

}  // namespace mtsp
