#pragma once

#include <functional>

#include "engines/engine.hpp"
#include "island/mpi/communicator.hpp"
#include "island/mpi/failure.hpp"
#include "island/run.hpp"

/// Moves snapshots between the ranks and rank 0, which holds only one at a time. Both functions are
/// collective, and call their last argument on rank 0 alone.
namespace mtsp {

/// This rank's snapshot; an empty one if rank 0 has failed.
IslandSnapshot deal_snapshots(const Communicator& ranks, Failure& failure,
                              const IslandSource& read);

/// `write` asks for the islands in order, and may give up at any one.
void collect_snapshots(const Communicator& ranks, Failure& failure, const Engine& engine,
                       const std::function<void(const IslandSource&)>& write);

}  // namespace mtsp
