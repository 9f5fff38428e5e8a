#pragma once

#include <span>
#include <vector>

#include "model/problem.hpp"
#include "model/random.hpp"
#include "search/construct/greedy_paths.hpp"

namespace mtsp {

/// All cities, in an order whose stretches make fair routes: round the depot where there are
/// coordinates, else along a tour of `legs`. The arrangement of routes decides much of a solution's
/// quality and is hard to change later, so calls vary it widely.
std::vector<int> draw_city_order(const Problem& problem, std::span<const RankedLeg> legs,
                                 Random& random);

}  // namespace mtsp
