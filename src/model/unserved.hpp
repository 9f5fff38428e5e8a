#pragma once

#include <vector>

#include "mtsp/model/instance.hpp"
#include "mtsp/model/result.hpp"

namespace mtsp {

/// Under Fleet::allow_unserved, the cities that no route visits, in order, each with the reason.
/// Without routes there is no plan, and so there are none.
std::vector<UnservedStop> find_unserved(const Instance& instance, const std::vector<Route>& routes);

}  // namespace mtsp
