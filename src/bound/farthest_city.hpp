#pragma once

#include "model/problem.hpp"

namespace mtsp {

/// Someone must visit each city and, unless they may idle, each salesman must visit some city: the
/// dearest of these trips, each by the cheapest way. `effort` counts edges; where it does not cover
/// the exact value, the result is lower.
double farthest_city_bound(const Problem& problem, double effort);

}  // namespace mtsp
