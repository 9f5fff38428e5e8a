#include "mtsp/island/solve_mpi.hpp"

#include "island/mpi/mpi_communicator.hpp"
#include "solver/solve.hpp"

namespace mtsp {
namespace {

World world_of(MPI_Comm ranks) {
  int started = 0;
  int ended = 0;
  MPI_Initialized(&started);
  MPI_Finalized(&ended);
  if (started == 0 || ended != 0 || ranks == MPI_COMM_NULL) {
    throw InputError("solving on a communicator needs a running MPI and a communicator of ranks");
  }
  return World(make_mpi_communicator(ranks));
}

}  // namespace

Result solve(MPI_Comm ranks, const Instance& instance, const Settings& settings,
             const SolveOptions& options) {
  return solve_on(world_of(ranks), instance, settings, options);
}

Result restart(MPI_Comm ranks, const std::string& checkpoint, const std::optional<Limits>& limits,
               const SolveOptions& options) {
  return restart_on(world_of(ranks), checkpoint, limits, options);
}

}  // namespace mtsp
