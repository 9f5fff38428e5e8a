#pragma once

#include <span>
#include <vector>

#include "model/problem.hpp"
#include "model/random.hpp"

namespace mtsp {

/// A leg that a construction may use; those of lower rank are taken first.
struct RankedLeg {
  float rank;
  int from;
  int to;
};

/// Sorts by rank, the same way in every standard library.
void sort_legs(std::vector<RankedLeg>& legs);

/// With symmetric costs a leg can be on the neighbour lists of both its cities. It is then the own
/// leg of only one.
inline bool is_own_leg(const Problem& problem, int city, const Neighbour& near) {
  return problem.directed() || city < near.city ||
         near.cost > problem.neighbours(near.city).back().cost;
}

/// The legs from each city to its neighbours, shortest first.
std::vector<RankedLeg> shortest_legs(const Problem& problem);

/// One path through the cities of each of `groups` groups. It takes nearly every leg of `legs`
/// that fits, in order, and joins what is left by short legs. The legs of `forced` come first, and
/// always.
std::vector<std::vector<int>> greedy_paths(const Problem& problem, std::span<const RankedLeg> legs,
                                           std::span<const int> group_of, int groups,
                                           Random& random, std::span<const RankedLeg> forced = {});

}  // namespace mtsp
