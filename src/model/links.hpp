#pragma once

#include <vector>

#include "mtsp/model/instance.hpp"

namespace mtsp {

/// By node: the city that a city delivers to; else -1, also for the end of the route. Empty
/// without Instance::deliver_to.
std::vector<int> deliveries_of(const Instance& instance);

/// By node: the first city at the same place, under Fleet::together; else empty. Cities of a matrix
/// share a place if legs that are 0 both ways join them.
std::vector<int> places_of(const Instance& instance);

/// By node: the first of the cities that pairs and Fleet::together put on one route with it.
std::vector<int> linked_groups(const Instance& instance);
/// The same from the two lists above.
std::vector<int> linked_groups(const std::vector<int>& deliveries, const std::vector<int>& places,
                               int nodes);

}  // namespace mtsp
