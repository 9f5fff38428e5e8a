#pragma once

#include "model/problem.hpp"
#include "model/random.hpp"
#include "search/annealer.hpp"

// How hot and how soft each stage of a round is. Values are drawn at random from wide ranges, since
// no one value suits every instance.

namespace mtsp {

/// The anneal of a new solution, of one that descends from another, and of one that only needs its
/// routes evened out.
Cooling fresh_cooling(const Problem& problem, double begin, double end, Random& random);
Cooling reheat_cooling(const Problem& problem, double begin, double end, Random& random);
Cooling polish_cooling(double begin, double end, Random& random);

/// The objective of edge assembly for `member`, when `progress`, from 0 to 1, of its time is spent.
Objective crossing_objective(const Problem& problem, const Solution& member, double progress);

/// The longest route that polishing may leave `member` with. `best` sets the scale.
double longest_after_polishing(const Problem& problem, const Solution& member,
                               const Solution& best);

}  // namespace mtsp
