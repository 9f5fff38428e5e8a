#include "island/mpi/mpi_session.hpp"

#include <boost/mpi/environment.hpp>
#include <cstdlib>
#include <utility>

#include "island/mpi/heartbeats.hpp"
#include "island/mpi/launcher.hpp"
#include "island/mpi/mpi_communicator.hpp"

namespace mtsp {

struct MpiSession::Environment {
  boost::mpi::environment mpi{boost::mpi::threading::multiple, /*abort_on_exception=*/false};
  WaitGate gate;
};

MpiSession::MpiSession() {
  // A launcher lets each process start MPI once, so a script could not run a lone rank twice.
  if (const Launcher launcher = find_launcher(); launcher.offers_mpi && launcher.processes != 1) {
    environment_ = std::make_unique<Environment>();
    world_ = World(make_mpi_communicator(MPI_COMM_WORLD, &environment_->gate));
  }
}

MpiSession::~MpiSession() = default;

std::unique_ptr<StallWatch> MpiSession::watch(double timeout_seconds, StallHooks hooks) const {
  if (world_.size() == 1 ||
      boost::mpi::environment::thread_level() != boost::mpi::threading::multiple) {
    return nullptr;
  }
  return start_heartbeats(world_.communicator(), environment_->gate, timeout_seconds,
                          std::move(hooks));
}

void MpiSession::abort(int exit_code) const {
  if (environment_) {
    boost::mpi::environment::abort(exit_code);
  }
  std::_Exit(exit_code);
}

}  // namespace mtsp
