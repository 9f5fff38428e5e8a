#pragma once

#include "model/solution.hpp"
#include "mtsp/model/instance.hpp"

namespace mtsp::test {

/// The best score over every order and split of the cities, depot and set of reloads; for 8 cities
/// or so. It measures with the instance's distances alone, so it also checks how Problem folds
/// costs. The longest route is infinite if the limits cannot be met. Under Fleet::fewest, the
/// score's violation counts the salesmen employed.
Score brute_force(const Instance& instance);

}  // namespace mtsp::test
