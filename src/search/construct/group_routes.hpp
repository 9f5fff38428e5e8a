#pragma once

#include <span>

#include "model/problem.hpp"
#include "model/random.hpp"
#include "model/solution.hpp"
#include "search/construct/greedy_paths.hpp"
#include "search/meter.hpp"

namespace mtsp {

/// A route from `legs` through each salesman's cities. Those of `forced` are all taken.
Solution route_groups(const Problem& problem, std::span<const RankedLeg> legs,
                      std::span<const int> salesman_of, Random& random, Meter& meter,
                      std::span<const RankedLeg> forced = {});

/// A guess at the longest of such routes once they are evened out, for comparing divisions.
double longest_when_even(const Solution& solution);

}  // namespace mtsp
