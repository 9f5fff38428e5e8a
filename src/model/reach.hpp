#pragma once

#include <vector>

#include "mtsp/model/instance.hpp"

namespace mtsp {

/// Whether going by way of a third node can be shorter than going directly.
bool may_have_shortcuts(const Instance& instance);

/// By node: a length that no route through that city is below, whoever travels it; infinite if
/// every such route takes a missing link. 0 at starts and ends, and where it would take long to
/// find.
std::vector<double> shortest_visits(const Instance& instance);

/// The cities that no route can visit without taking a missing link.
std::vector<int> unreachable_cities(const Instance& instance);

}  // namespace mtsp
