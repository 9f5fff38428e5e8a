#pragma once

#include <vector>

#include "mtsp/model/instance.hpp"

namespace mtsp {

/// Sorts `nodes`, which index `points`, along a space-filling curve through x and y.
void sort_along_hilbert_curve(const std::vector<Point>& points, std::vector<int>& nodes);

}  // namespace mtsp
