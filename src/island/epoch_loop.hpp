#pragma once

#include "engines/engine.hpp"
#include "island/ranks/hosts.hpp"
#include "island/run.hpp"

namespace mtsp {

/// Runs a job that every rank holds and that has passed its checks, until a limit is met. Only rank
/// 0 gets the result.
Result run_epochs(const World& world, const Hosts& hosts, const EngineSetup& setup, const Job& job,
                  const RunHooks& hooks);

}  // namespace mtsp
