#pragma once

#include "model/problem.hpp"

namespace mtsp {

/// A bound on the total length of all routes, up to rounding in its sums. `effort` counts legs
/// measured; one spanning tree is found however small it is.
double held_karp_bound(const Problem& problem, double effort);

}  // namespace mtsp
