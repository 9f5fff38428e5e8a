#pragma once

#include <mpi.h>

#include <memory>

#include "island/mpi/wait_gate.hpp"
#include "island/ranks/communicator.hpp"

namespace mtsp {

/// Talks over a duplicate of `ranks`, so that its messages never meet the owner's. Collective.
/// MPI's errors become exceptions. Every wait for other ranks is reported to `gate`, if there is
/// one.
std::unique_ptr<Communicator> make_mpi_communicator(MPI_Comm ranks, WaitGate* gate = nullptr);

}  // namespace mtsp
