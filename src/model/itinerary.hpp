#pragma once

#include <span>
#include <vector>

#include "model/problem.hpp"

namespace mtsp {

/// The best way for a salesman to travel given cities in a given order. A Solution holds only that
/// order; the choice of depot, the closing of a loop and the reloads follow from it.
struct Itinerary {
  /// The Problem's nodes before the first city and after the last. A loop has its first city as
  /// both.
  int start = 0;
  int end = 0;
  /// The sum of the costs of all legs.
  double length = 0;
  /// The positions of the cities that follow a reload, rising.
  std::vector<int> reloads{};
  /// Under Rules, only so many of the first cities are served: as many as keep every rule. All else
  /// here is about those.
  int served = 0;
  /// What a clock adds to the route's length.
  double waiting = 0;
};

/// A city that alone exceeds the capacity gets a trip to itself.
Itinerary itinerary_of(const Problem& problem, int salesman, std::span<const int> route);

}  // namespace mtsp
