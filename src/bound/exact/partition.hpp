#pragma once

#include <vector>

#include "bound/exact/subsets.hpp"
#include "mtsp/model/instance.hpp"

namespace mtsp {

/// Each salesman's cities in a best division: by the longest route, and then by `tie_break`. Empty
/// if there is none. `lengths` has each salesman's route for each subset. If the tables are all
/// `alike`, the work is less than for three that differ.
std::vector<Subset> best_partition(std::vector<SubsetTable> lengths, bool alike,
                                   TieBreak tie_break);

}  // namespace mtsp
