#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "mtsp/model/instance.hpp"
#include "mtsp/model/result.hpp"

namespace mtsp {

/// Instance::validate() for a caller with its own spelling of the option that a message may advise.
void validate_instance(const Instance& instance, std::string_view allow_idle_name);

/// The nodes that are no salesman's start or end, in order.
std::vector<int> city_nodes(const Instance& instance);

/// Why `routes` is no solution of `instance`, if it is none. Stated lengths are not looked at.
std::optional<std::string> find_route_fault(const Instance& instance,
                                            const std::vector<Route>& routes);

}  // namespace mtsp
