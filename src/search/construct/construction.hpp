#pragma once

#include <span>

#include "model/problem.hpp"
#include "model/random.hpp"
#include "model/solution.hpp"
#include "search/construct/greedy_paths.hpp"
#include "search/meter.hpp"

namespace mtsp {

/// A roughly balanced solution from `legs`, in near-linear time. Each call divides the cities in
/// another way. It has multipliers if a coarse search has balanced it already.
Solution construct(const Problem& problem, std::span<const RankedLeg> legs, Random& random,
                   Meter& meter);

/// A solution from `legs` in which each salesman has the cities that they have in `guide`.
/// It keeps the fixed legs, and under Rules all legs.
Solution reconstruct(const Problem& problem, std::span<const RankedLeg> legs, const Solution& guide,
                     Random& random, Meter& meter);

}  // namespace mtsp
