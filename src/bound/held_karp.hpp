#pragma once

#include <stop_token>

#include "model/problem.hpp"

namespace mtsp {

/// A bound on the total length of all routes, up to rounding in its sums. `effort` counts legs
/// measured; one spanning tree is found however small it is, unless `stop` is requested.
double held_karp_bound(const Problem& problem, double effort, const std::stop_token& stop);

}  // namespace mtsp
