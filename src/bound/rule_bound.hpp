#pragma once

#include "mtsp/model/instance.hpp"

namespace mtsp {

/// What windows, shifts, pairs and skills prove. All is 0 without them.
struct RuleBound {
  /// The longest trip that a city or pair asks for alone, or that the cities ask for which only one
  /// salesman can serve. Under Fleet::allow_unserved it holds for plans that leave out only the
  /// `impossible` cities.
  double longest_trip = 0;
  /// Every length includes this: under TimeObjective::finish, the time before anyone may leave.
  double lead_time = 0;
  /// How many cities provably no plan serves.
  int impossible = 0;
};

RuleBound rule_bound(const Instance& instance);

}  // namespace mtsp
