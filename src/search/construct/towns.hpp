#pragma once

#include <span>
#include <vector>

#include "model/problem.hpp"
#include "search/construct/greedy_paths.hpp"
#include "search/positions.hpp"

namespace mtsp {

/// A town is a cluster with so nearly the right work for the salesmen based in it, that crossing to
/// it or from it would cost more than it evens out. Returns, by city, a number for its town, or -1.
/// `legs` are roughly shortest first; `weights` and `salesmen_at` are by city.
std::vector<int> find_towns(const Problem& problem, std::span<const Position> positions,
                            std::span<const RankedLeg> legs, std::span<const double> weights,
                            std::span<const int> salesmen_at);

}  // namespace mtsp
