#pragma once

#include <span>
#include <vector>

#include "model/problem.hpp"
#include "model/random.hpp"
#include "search/construct/greedy_paths.hpp"
#include "search/positions.hpp"

namespace mtsp {

/// Salesmen with the same start and end, and the cities that they share.
struct Territory {
  std::vector<int> salesmen;
  /// No fewer than the salesmen, if the problem has that many.
  std::vector<int> cities;
  /// See find_towns().
  int town = -1;
};

/// Gives each depot cities near it, and in its town if it has one, whose `weights` are in
/// proportion to its salesmen's `speeds`. `legs` are roughly shortest first. Calls vary the
/// borders. Salesmen who roam get a compact area each.
std::vector<Territory> draw_territories(const Problem& problem, std::span<const Position> positions,
                                        std::span<const RankedLeg> legs,
                                        std::span<const double> weights,
                                        std::span<const double> speeds, Random& random);

}  // namespace mtsp
