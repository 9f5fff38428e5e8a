#pragma once

#include "model/solution.hpp"
#include "mtsp/model/instance.hpp"

namespace mtsp::test {

/// The best score over every order and split of the cities; for 8 cities or so. It measures with
/// the instance alone, so it also checks how Problem folds costs.
Score brute_force(const Instance& instance);

}  // namespace mtsp::test
