#pragma once

#include <optional>

#include "model/problem.hpp"
#include "model/solution.hpp"

namespace mtsp {

/// Shortens the total length without lengthening the longest route, since a search for the shortest
/// longest route leaves detours in the others. Under TieBreak::balance it levels them instead. The
/// same input gives the same output, within a few tenths of a second.
///
/// Given `seconds`, it takes that long by the clock instead, if it has anything to do.
/// Levelling routes for TieBreak::balance is never cut short.
Solution tidy(const Problem& problem, Solution solution, std::optional<double> seconds = {});

/// The most that tidy() has use for.
double tidying_seconds(const Problem& problem);

}  // namespace mtsp
