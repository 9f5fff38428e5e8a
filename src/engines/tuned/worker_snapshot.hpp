#pragma once

#include <span>
#include <vector>

#include "engines/engine.hpp"
#include "engines/state/snapshot.hpp"
#include "engines/tuned/worker_state.hpp"

namespace mtsp {

IslandSnapshot save_workers(const EngineSetup& setup, std::span<const WorkerState* const> workers);

/// Whether this version's save_workers() wrote it.
bool holds_workers(const IslandSnapshot& snapshot);

/// One state for each of the setup's threads; see Engine::restore.
std::vector<WorkerState> load_workers(const EngineSetup& setup, const IslandSnapshot& snapshot);

/// The random stream of a worker. `salt` sets a restarted run's streams apart from those used up.
Random worker_random(const EngineSetup& setup, int thread, std::uint64_t salt = 0);

}  // namespace mtsp
