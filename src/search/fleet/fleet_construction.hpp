#pragma once

#include <span>

#include "search/construct/construction.hpp"

namespace mtsp {

/// construct() for any fleet. The solution meets the pins and the limits on stops, and as a rule
/// the capacities.
Solution construct_for_fleet(const Problem& problem, std::span<const RankedLeg> legs,
                             Random& random, Meter& meter);

}  // namespace mtsp
