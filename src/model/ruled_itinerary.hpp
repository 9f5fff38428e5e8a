#pragma once

#include <span>

#include "model/itinerary.hpp"

namespace mtsp {

/// itinerary_of() under Rules, between two given nodes. A loop has its first city as both.
Itinerary ruled_itinerary(const Problem& problem, int salesman, std::span<const int> route,
                          int start, int end);

}  // namespace mtsp
