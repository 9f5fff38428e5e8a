#pragma once

#include <vector>

#include "mtsp/model/instance.hpp"

namespace mtsp {

struct LeastSalesmen {
  /// No plan that serves every city employs fewer. It is at least 1, and may exceed the fleet.
  int count = 1;
  /// Cities of which no two can share a route.
  std::vector<int> apart{};
};

/// By capacities, limits on stops, and a clique of cities and pairs that exclude each other. Under
/// Fleet::allow_unserved the count is 1. It takes some milliseconds beyond a pass over the
/// instance.
LeastSalesmen least_salesmen(const Instance& instance);

}  // namespace mtsp
