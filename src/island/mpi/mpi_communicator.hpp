#pragma once

#include <mpi.h>

#include <memory>

#include "island/mpi/communicator.hpp"

namespace mtsp {

/// Talks over a duplicate of `ranks`, so that its messages never meet the owner's. Collective.
/// MPI's errors become exceptions.
std::unique_ptr<Communicator> make_mpi_communicator(MPI_Comm ranks);

}  // namespace mtsp
