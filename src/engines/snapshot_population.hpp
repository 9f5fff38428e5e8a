#pragma once

#include <cstddef>

#include "engines/state/snapshot.hpp"
#include "model/problem.hpp"
#include "model/solution.hpp"

namespace mtsp {

void append_solution(const Problem& problem, const Solution& solution, IslandSnapshot& snapshot);

/// Throws InputError if the snapshot's arrays do not fit the problem or hold no solution.
std::size_t count_solutions(const Problem& problem, const IslandSnapshot& snapshot);

/// Row `row` of the population, evaluated. Throws InputError unless it solves the problem.
Solution read_solution(const Problem& problem, const IslandSnapshot& snapshot, std::size_t row);

/// The best row.
Solution best_solution(const Problem& problem, const IslandSnapshot& snapshot);

}  // namespace mtsp
