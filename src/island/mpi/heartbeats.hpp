#pragma once

#include <memory>

#include "island/mpi/stall_watch.hpp"
#include "island/mpi/wait_gate.hpp"
#include "island/ranks/communicator.hpp"

namespace mtsp {

/// Collective. `world` is all of MPI's ranks and reports its waits to `gate`, and MPI allows calls
/// from several threads. A timeout of 0 only warns.
std::unique_ptr<StallWatch> start_heartbeats(const Communicator& world, WaitGate& gate,
                                             double timeout_seconds, StallHooks hooks);

}  // namespace mtsp
