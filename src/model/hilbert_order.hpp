#pragma once

#include <span>
#include <vector>

#include "mtsp/model/instance.hpp"

namespace mtsp {

/// Sorts `nodes`, which index `points`, along a space-filling curve through x and y.
void sort_along_hilbert_curve(std::span<const Point> points, std::vector<int>& nodes);

}  // namespace mtsp
