#include <gmock/gmock.h>

#include <algorithm>
#include <map>
#include <numeric>

#include "island/pheromone_merge.hpp"
#include "island/ranks/communicator.hpp"
#include "model/random.hpp"
#include "ranks/harness.hpp"

namespace mtsp::test {
namespace {

/// Eleven generations hold one exchange.
std::vector<int> senders_under(Topology topology) {
  Job job = job_of(11);
  job.state.settings.topology = topology;
  Script script;
  run_islands(world(), job, script.hooks());
  return script.senders;
}

std::vector<int> other_ranks() {
  std::vector<int> others(world().size());
  std::iota(others.begin(), others.end(), 0);
  std::erase(others, world().rank());
  return others;
}

TEST(Migration, RingPassesToTheNextRank) {
  const int size = world().size();
  const std::vector previous{(world().rank() + size - 1) % size};
  EXPECT_EQ(senders_under(Topology::ring), size == 1 ? std::vector<int>{} : previous);
}

TEST(Migration, TorusPassesAlongRowsAndColumns) {
  // 0 1 2 3
  // 4 5 6 7
  const std::vector<std::vector<int>> of_eight{{1, 3, 4}, {0, 2, 5}, {1, 3, 6}, {0, 2, 7},
                                               {0, 5, 7}, {1, 4, 6}, {2, 5, 7}, {3, 4, 6}};
  EXPECT_EQ(senders_under(Topology::torus),
            world().size() == 8 ? of_eight[world().rank()] : other_ranks());
}

TEST(Migration, CompleteReachesAllAndNoneNobody) {
  EXPECT_EQ(senders_under(Topology::complete), other_ranks());
  EXPECT_THAT(senders_under(Topology::none), testing::IsEmpty());
}

TEST(Migration, RandomGivesEachEliteToOneOtherRank) {
  const std::vector<int> senders = senders_under(Topology::random);
  EXPECT_EQ(senders.size(), world().size() == 1 ? 0U : 1U);
  EXPECT_THAT(senders, testing::IsSubsetOf(other_ranks()));
  std::vector<int> all = world().communicator().gather(senders.empty() ? 0 : senders.front());
  std::ranges::sort(all);
  EXPECT_EQ(std::ranges::adjacent_find(all), all.end());
}

TEST(Migration, FollowsTheIntervalAndShowsInTheStatistics) {
  Job job = job_of(14);
  job.state.settings.migration_interval = 4;
  Script script;
  const Result result = run_islands(world(), job, script.hooks());
  const int ranks = world().size();
  std::vector<std::int64_t> generations;
  for (const IslandStatistics& row : result.history) {
    EXPECT_EQ(row.mean, 100 + row.island);
    // Exchanges follow generations 4, 8 and 12.
    EXPECT_EQ(row.migrants_accepted, ranks == 1 ? 0 : (row.generation - 1) / 4);
    if (row.island == ranks - 1) {
      generations.push_back(row.generation);
    }
  }
  if (world().is_root()) {
    EXPECT_THAT(generations, testing::ElementsAre(0, 4, 8, 10, 12, 14));
  }
}

TEST(Pheromones, MergeToValuesWorkedOutByHand) {
  // Rank r has the levels {r + 1, 6} and the quality r + 1, so the first level's weighted mean is
  // (1 + 4 + 9 + ...) / (1 + 2 + 3 + ...).
  const std::map<int, double> mean_on{{1, 1}, {2, 5.0 / 3}, {3, 14.0 / 6}, {8, 204.0 / 36}};
  const auto own = static_cast<float>(world().rank() + 1);
  std::vector<float> levels{own, 6};
  merge_pheromones(world().communicator(), levels, own, 0.25);
  EXPECT_NEAR(levels[0], 0.75 * own + 0.25 * mean_on.at(world().size()), 1e-5);
  EXPECT_NEAR(levels[1], 6, 1e-5);
}

TEST(Pheromones, AreAddedInPairsWhateverTheMpi) {
  // Which of the small terms are rounded away depends on the order.
  const auto term = [](int rank, int leg) {
    Random random(rank, leg);
    return static_cast<float>(random.log_uniform(1, 1e8));
  };
  std::vector<float> sums(1000);
  std::vector<float> expected;
  for (int leg = 0; leg < std::ssize(sums); ++leg) {
    const auto of = [&](int rank) { return rank < world().size() ? term(rank, leg) : 0; };
    sums[leg] = of(world().rank());
    expected.push_back(((of(0) + of(1)) + (of(2) + of(3))) + ((of(4) + of(5)) + (of(6) + of(7))));
  }
  world().communicator().sum(sums);
  EXPECT_EQ(sums, expected);
}

TEST(Pheromones, MergeAmongTheColoniesOfAMixedRunByFitness) {
  Job job = job_of(11);
  job.state.settings.algorithm = Algorithm::mixed;
  job.state.settings.pheromone_share = 1;
  Script script;
  script.pheromones = {static_cast<float>(world().rank())};
  run_islands(world(), job, script.hooks());

  const Problem problem(job.instance);
  double weighted = 0;
  double weights = 0;
  for (int colony = 1; colony < world().size(); colony += 2) {
    const double fitness = 1 / Script::planted(problem, colony).score.longest;
    weighted += fitness * colony;
    weights += fitness;
  }
  EXPECT_NEAR(script.pheromones[0], world().rank() % 2 == 1 ? weighted / weights : world().rank(),
              1e-5);
}

}  // namespace
}  // namespace mtsp::test
