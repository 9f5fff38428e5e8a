#pragma once

#include <span>
#include <vector>

#include "model/problem.hpp"

namespace mtsp {

/// Some of a problem's salesmen, at its top speed and without limits, for an instance that is made
/// of the `nodes` of its own. Their depots are appended to those.
Fleet sub_fleet(const Problem& whole, std::span<const int> salesmen, std::vector<int>& nodes);

/// An instance of that fleet, whose first nodes are `cities`.
Instance sub_instance(const Problem& whole, std::span<const int> cities,
                      std::span<const int> salesmen);

}  // namespace mtsp
