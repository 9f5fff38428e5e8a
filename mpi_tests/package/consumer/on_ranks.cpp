#include <iostream>
#include <mtsp/island/solve_mpi.hpp>

int main() {
  int provided = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
  const auto instance = mtsp::Instance::from_points({{0, 0}, {3, 0}, {3, 4}, {0, 4}}, 2);
  mtsp::Settings settings;
  settings.limits.generations = 20;
  const mtsp::Result result = mtsp::solve(MPI_COMM_WORLD, instance, settings);
  std::cout << result.longest() << " on " << result.run.ranks << " ranks\n";
  MPI_Finalize();
}
