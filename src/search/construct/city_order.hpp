#pragma once

#include <span>
#include <vector>

#include "model/problem.hpp"
#include "model/random.hpp"
#include "search/construct/greedy_paths.hpp"
#include "search/construct/territories.hpp"
#include "search/positions.hpp"

// Orders whose stretches make fair routes. The arrangement of routes decides much of a solution's
// quality and is hard to change later, so calls vary them widely.

namespace mtsp {

/// Scales down the chance of an unusual choice on instances that have time for only a few.
inline double variation_rate(const Problem& problem, double cities) {
  return std::min(1.0, cities / problem.cities());
}

/// A territory's cities, round its depot.
std::vector<int> order_by_angle(const Problem& problem, const Territory& territory, Random& random);

/// All cities, along a tour of `legs`.
std::vector<int> order_by_tour(const Problem& problem, std::span<const RankedLeg> legs,
                               Random& random);

}  // namespace mtsp
