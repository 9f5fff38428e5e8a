#pragma once

#include "island/ranks/world.hpp"
#include "mtsp/island/solve.hpp"

// The library's calls, on ranks that may or may not be those of MPI. Each is collective, and only
// rank 0's arguments count.

namespace mtsp {

Result solve_on(const World& world, const Instance& instance, const Settings& settings,
                const SolveOptions& options);

Result restart_on(const World& world, const std::string& checkpoint,
                  const std::optional<Limits>& limits, const SolveOptions& options);

}  // namespace mtsp
