#pragma once

#include <vector>

#include "bound/spanning_tree.hpp"

namespace mtsp {

/// minimum_tree() in near-linear time, for any metric but a matrix: Boruvka's algorithm on a k-d
/// tree whose boxes know their least multiplier and whether they lie within one component.
std::vector<TreeEdge> minimum_tree_by_position(const FarCities& far,
                                               const std::vector<double>& multipliers,
                                               const std::stop_token& stop = {});

}  // namespace mtsp
