#pragma once

#include <string>
#include <vector>

#include "mtsp/model/instance.hpp"
#include "mtsp/model/result.hpp"

namespace mtsp {

/// Whether a route of `length` keeps to Fleet::max_length, but for rounding.
inline bool fits_length(const Fleet& fleet, double length) {
  return !fleet.max_length || length <= *fleet.max_length * (1 + 1e-12);
}

/// Each limit and rule that `routes` break, in words. They must pass find_route_fault(). Their
/// lengths are taken as stated, and their times are worked out again.
std::vector<std::string> find_violations(const Instance& instance,
                                         const std::vector<Route>& routes);

}  // namespace mtsp
