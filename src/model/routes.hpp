#pragma once

#include <optional>
#include <string>
#include <vector>

#include "mtsp/model/instance.hpp"
#include "mtsp/model/result.hpp"

namespace mtsp {

/// The nodes that are no salesman's start or end, in order.
std::vector<int> city_nodes(const Instance& instance);

/// Why `routes` is no solution of `instance`, if it is none. Stated lengths are not looked at.
std::optional<std::string> find_route_fault(const Instance& instance,
                                            const std::vector<Route>& routes);

}  // namespace mtsp
