#pragma once

#include <memory>
#include <optional>

#include "engines/state/compressed_snapshot.hpp"
#include "island/ranks/communicator.hpp"
#include "island/ranks/failure.hpp"
#include "island/run.hpp"

namespace mtsp {

/// Collective. Rank 0's tour; null if it is empty, or this rank has failed.
std::shared_ptr<const ReferenceTour> broadcast_reference(const Communicator& ranks,
                                                         Failure& failure,
                                                         const ReferenceTour& tour);

/// Collective. The snapshots of ranks 1 up to `islands`, each of which decompresses its own;
/// nothing on the others, or if rank 0 has failed. Rank 0 alone calls `read`, for one island at a
/// time.
std::optional<IslandSnapshot> deal_snapshots(const Communicator& ranks, Failure& failure,
                                             int islands, const IslandSource& read);

}  // namespace mtsp
