#pragma once

#include <functional>

#include "island/run.hpp"

namespace mtsp {

/// run_islands() for a fleet whose size is settled.
using FleetSearch = std::function<Result(const Job& root_job, const RunHooks& hooks)>;

/// Settles Fleet::fewest by short searches with several sizes, unless the job's state has done so.
/// Collective; on rank 0 it returns the job with the fleet to search and its best routes so far.
Job size_fleet(const World& world, const Job& root_job, const RunHooks& hooks,
               const FleetSearch& search);

}  // namespace mtsp
