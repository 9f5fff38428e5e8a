#include <gtest/gtest.h>

#include "island/mpi/mpi_communicator.hpp"
#include "ranks/harness.hpp"

namespace {

mtsp::World all_ranks;

}  // namespace

const mtsp::World& mtsp::test::world() { return all_ranks; }

// Not through an MpiSession, which would leave MPI out for one rank.
int main(int argc, char** argv) {
  testing::InitGoogleTest(&argc, argv);
  int provided = 0;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
  all_ranks = mtsp::World(mtsp::make_mpi_communicator(MPI_COMM_WORLD));
  const int code = RUN_ALL_TESTS();
  all_ranks = {};
  MPI_Finalize();
  return code;
}
