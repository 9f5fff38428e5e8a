#pragma once

#include <optional>
#include <vector>

#include "model/problem.hpp"

namespace mtsp {

/// A relaxation that keeps one city of each place. Any solution becomes one of it by passing the
/// others by, which may leave a salesman idle, and under the triangle inequality lengthens no
/// route.
struct DistinctPlaces {
  /// Of the instance.
  std::vector<int> nodes;
  /// Of the cities that are left out.
  double other_service = 0;
};

/// Unset where few cities share a place, or where passing one by can be longer.
std::optional<DistinctPlaces> distinct_places(const Problem& problem);

}  // namespace mtsp
