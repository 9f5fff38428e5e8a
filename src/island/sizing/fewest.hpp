#pragma once

#include <functional>

#include "island/run.hpp"

namespace mtsp {

/// run_islands() for a fleet whose size is settled. Only rank 0 gets the result.
using FleetSearch = std::function<Result(const Job& root_job, const RunHooks& hooks)>;

/// The same under Fleet::fewest. Probes settle the size, unless the job's state has done so, and
/// then that fleet is searched. The hooks see one run, which can be stopped and saved at any point.
Result search_with_fewest(const World& world, const Job& root_job, const RunHooks& hooks,
                          const FleetSearch& search);

}  // namespace mtsp
