#include <algorithm>
#include <array>
#include <boost/mpi/environment.hpp>
#include <cstdlib>

#include "island/mpi/mpi_communicator.hpp"
#include "island/mpi/world.hpp"

namespace mtsp {
namespace {

bool started_by_launcher() {
  constexpr std::array variables{
      "OMPI_COMM_WORLD_SIZE", "PMIX_RANK",   "PMI_RANK",   "PMI_FD", "PMI_PORT",
      "PALS_RANKID",          "ALPS_APP_PE", "MPIRUN_RANK"};
  return std::ranges::any_of(variables,
                             [](const char* name) { return std::getenv(name) != nullptr; });
}

}  // namespace

struct MpiSession::Environment {
  boost::mpi::environment mpi{boost::mpi::threading::funneled, /*abort_on_exception=*/false};
};

MpiSession::MpiSession() {
  if (started_by_launcher()) {
    environment_ = std::make_unique<Environment>();
    world_ = World(make_mpi_communicator(MPI_COMM_WORLD));
  }
}

MpiSession::~MpiSession() = default;

void MpiSession::abort(int exit_code) const {
  if (environment_) {
    boost::mpi::environment::abort(exit_code);
  }
  std::_Exit(exit_code);
}

}  // namespace mtsp
