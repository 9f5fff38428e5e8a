#include "mtsp/island/solve.hpp"

#include "island/mpi/mpi_communicator.hpp"
#include "island/run.hpp"
#include "mtsp/island/solve_mpi.hpp"

namespace mtsp {
namespace {

Result solve_on(const World& world, const Instance& instance, const Settings& settings,
                const SolveOptions& options) {
  Job job;
  world.together([&] {
    if (world.is_root()) {
      job.instance = instance;
      job.state.settings = settings;
      job.state.result.routes = options.initial;
    }
  });
  bool stopped = false;
  RunHooks hooks;
  hooks.on_warning = options.on_warning;
  hooks.on_progress = [&](const Progress& progress) {
    stopped = stopped || (options.on_progress && !options.on_progress(progress));
  };
  hooks.stop_requested = [&] { return stopped; };
  return run_islands(world, job, hooks);
}

}  // namespace

Result solve(const Instance& instance, const Settings& settings, const SolveOptions& options) {
  return solve_on(World(), instance, settings, options);
}

Result solve(MPI_Comm ranks, const Instance& instance, const Settings& settings,
             const SolveOptions& options) {
  int started = 0;
  int ended = 0;
  MPI_Initialized(&started);
  MPI_Finalized(&ended);
  if (started == 0 || ended != 0 || ranks == MPI_COMM_NULL) {
    throw InputError("solving on a communicator needs a running MPI and a communicator of ranks");
  }
  return solve_on(World(make_mpi_communicator(ranks)), instance, settings, options);
}

}  // namespace mtsp
