#pragma once

#include "model/problem.hpp"
#include "model/solution.hpp"

namespace mtsp {

/// Shortens the total length without lengthening the longest route, since a search for the shortest
/// longest route leaves detours in the others. Under TieBreak::balance it levels them instead. The
/// same input gives the same output, within a few tenths of a second.
Solution tidy(const Problem& problem, Solution solution);

}  // namespace mtsp
