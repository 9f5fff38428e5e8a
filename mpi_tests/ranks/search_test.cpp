#include <gmock/gmock.h>

#include <tuple>

#include "island/mpi/mpi_communicator.hpp"
#include "model/routes.hpp"
#include "mtsp/island/solve_mpi.hpp"
#include "ranks/harness.hpp"
#include "settings/names.hpp"
#include "support/instances.hpp"

namespace mtsp::test {
namespace {

/// The ranks of this one's group, as a communicator that the test owns.
class Group {
 public:
  explicit Group(int group) { MPI_Comm_split(MPI_COMM_WORLD, group, 0, &ranks_); }
  Group(const Group&) = delete;
  Group& operator=(const Group&) = delete;
  ~Group() { MPI_Comm_free(&ranks_); }

  [[nodiscard]] MPI_Comm ranks() const { return ranks_; }

 private:
  MPI_Comm ranks_ = MPI_COMM_NULL;
};

class Search : public testing::TestWithParam<std::tuple<Preset, Algorithm>> {
 protected:
  /// Far from solved in so few generations, so that any difference shows in the routes.
  static Job search_of(std::int64_t generations) {
    Job job = job_of(generations);
    Settings& settings = job.state.settings;
    std::tie(settings.preset, settings.algorithm) = GetParam();
    job.instance = uniform_instance(settings.preset == Preset::paper ? 60 : 300, 3, 5);
    settings.topology = Topology::random;
    settings.migration_interval = 3;
    settings.paper.population = 200;
    settings.paper.ants = 40;
    settings.paper.ga_generations = 3;
    return job;
  }

  /// With the stop requested after one epoch.
  static RunHooks interrupted(RunHooks hooks) {
    hooks.stop_requested = [polls = 0]() mutable { return ++polls == 2; };
    return hooks;
  }
};

TEST_P(Search, RestartedAfterEveryEpochEndsAsIfUninterrupted) {
  Job job = search_of(8);
  const Result whole = run_islands(world(), job, {});
  EXPECT_EQ(find_route_fault(job.instance, whole.routes), std::nullopt);

  SavedRun saved;
  Result part;
  int stops = 0;
  for (; part.stop != Stop::generations && stops < 20; ++stops) {
    part = run_islands(world(), job, interrupted(saved.attach()));
    EXPECT_LE(whole.longest(), part.longest() * (1 + 1e-12));
    job.state = saved.state;
  }
  EXPECT_GE(stops, 3);
  EXPECT_EQ(part.routes, whole.routes);
  EXPECT_EQ(part.history.size(), whole.history.size());
}

TEST_P(Search, RestartsOnOtherCountsOfRanksAndThreadsWithoutLoss) {
  const Group first(world().is_root() ? 0 : 1);
  const World alone(make_mpi_communicator(first.ranks()));
  Job job = search_of(2);
  SavedRun saved;
  const Result on_all = run_islands(world(), job, saved.attach());

  const auto extend = [&](const World& ranks, int threads) {
    job.state = saved.state;
    job.state.settings.threads = threads;
    job.state.settings.limits.generations = saved.state.result.run.generations + 1;
    return run_islands(ranks, job, saved.attach());
  };
  double longest = on_all.longest();
  if (world().is_root()) {
    const Result on_one = extend(alone, 2);
    EXPECT_LE(on_one.history.back().best, longest * (1 + 1e-12));
    longest = on_one.longest();
  }
  const Result again = extend(world(), 1);
  EXPECT_LE(again.longest(), longest * (1 + 1e-12));
  EXPECT_EQ(again.run.generations, 4);
  EXPECT_EQ(again.run.ranks, world().size());
}

TEST_P(Search, InSlicesOfTimeEndsAtTheLimit) {
  Job job = search_of(0);
  job.state.settings.limits = {};
  job.state.settings.limits.seconds = 0.1;
  job.state.settings.migration_interval.reset();
  const Result result = run_islands(world(), job, {});
  EXPECT_EQ(result.stop, Stop::time_limit);
  EXPECT_GE(result.run.seconds, 0.09);
  EXPECT_EQ(find_route_fault(job.instance, result.routes), std::nullopt);
}

INSTANTIATE_TEST_SUITE_P(Engines, Search,
                         testing::Combine(testing::Values(Preset::tuned, Preset::paper),
                                          testing::Values(Algorithm::gahc, Algorithm::aco,
                                                          Algorithm::mixed)),
                         [](const auto& test) {
                           return std::string(name_of(std::get<0>(test.param))) + "_" +
                                  std::string(name_of(std::get<1>(test.param)));
                         });

TEST(Library, SolvesSeparateProblemsOnTheCallersCommunicators) {
  const int parity = world().rank() % 2;
  const Group group(parity);
  const double side = 1 + parity;
  // Only the first rank of each group knows its problem.
  const Instance instance =
      world().rank() < 2
          ? Instance::from_points({{0, 0}, {3 * side, 0}, {3 * side, 4 * side}, {0, 4 * side}}, 2)
          : Instance{};
  const Result result = solve(group.ranks(), instance, job_of(5).state.settings);
  EXPECT_DOUBLE_EQ(result.longest(), 12 * side);
  EXPECT_EQ(result.run.ranks, (world().size() + 1 - parity) / 2);
}

}  // namespace
}  // namespace mtsp::test
