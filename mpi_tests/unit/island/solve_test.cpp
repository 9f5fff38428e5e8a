#include <gmock/gmock.h>

#include <cmath>
#include <limits>

#include "island/run.hpp"
#include "model/routes.hpp"
#include "mtsp/island/solve_mpi.hpp"
#include "mtsp/mtsp.hpp"
#include "support/brute_force.hpp"
#include "support/instances.hpp"
#include "support/search.hpp"

namespace mtsp::test {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

Settings counted(std::int64_t generations, Preset preset = Preset::tuned,
                 Algorithm algorithm = Algorithm::gahc) {
  Settings settings;
  settings.preset = preset;
  settings.algorithm = algorithm;
  settings.limits.generations = generations;
  settings.threads = 1;
  settings.paper.population = 300;
  settings.paper.ants = 100;
  return settings;
}

void expect_optimum_for_all_features(Preset preset, Algorithm algorithm) {
  int seed = 0;
  for (const Features& features : all_feature_combinations()) {
    ++seed;
    const Instance instance = featured_instance(features, 5, 2 + seed % 2, seed);
    const double optimum = brute_force(instance).longest;
    Settings settings = counted(500, preset, algorithm);
    settings.limits.target = optimum;
    // At the published rates, a population this small converges before it has seen every order.
    settings.paper.mutation_attempts = 8;
    settings.paper.ga_mutation_rate = 0.05;
    // Ends an epoch, and so looks at the target, after every generation.
    settings.migration_interval = 1;
    const Result result = search(instance, settings);
    SCOPED_TRACE(features.describe());
    EXPECT_EQ(find_route_fault(instance, result.routes), std::nullopt);
    EXPECT_NEAR(result.longest(), optimum, optimum * 1e-9);
    EXPECT_LE(result.lower_bound, optimum * (1 + 1e-9));
    EXPECT_EQ(result.missing_links, 0);
  }
}

TEST(BruteForce, TunedGahc) { expect_optimum_for_all_features(Preset::tuned, Algorithm::gahc); }
TEST(BruteForce, TunedAco) { expect_optimum_for_all_features(Preset::tuned, Algorithm::aco); }
TEST(BruteForce, PaperGahc) { expect_optimum_for_all_features(Preset::paper, Algorithm::gahc); }
TEST(BruteForce, PaperAco) { expect_optimum_for_all_features(Preset::paper, Algorithm::aco); }

TEST(Solve, ProvesTheSmallestCasesOptimalInEveryEngine) {
  for (const Preset preset : {Preset::tuned, Preset::paper}) {
    for (const Algorithm algorithm : {Algorithm::gahc, Algorithm::aco, Algorithm::mixed}) {
      const Settings settings = counted(100, preset, algorithm);
      const Result one_city = search(Instance::from_points({{0, 0}, {3, 4}}, 1), settings);
      EXPECT_EQ(one_city.stop, Stop::optimal);
      EXPECT_EQ(one_city.longest(), 10);
      const Result one_place = search(Instance::from_points(std::vector<Point>(9), 3), settings);
      EXPECT_TRUE(one_place.optimal);
      EXPECT_EQ(one_place.gap(), 0);
    }
  }
}

TEST(Solve, RaisesTheBoundAsItGoesAndRepeatsIt) {
  const Instance instance = uniform_instance(100, 3, 1);
  const double early = solve(instance, counted(1)).lower_bound;
  const double later = solve(instance, counted(30)).lower_bound;
  EXPECT_GT(later, 1.03 * early);
  EXPECT_EQ(later, solve(instance, counted(30)).lower_bound);
}

TEST(Solve, StopsAtTheSameGenerationOnceALaterRoundOfTheBoundProvesTheOptimum) {
  Instance instance = uniform_instance(10, 1, 2);
  instance.rounded = true;
  const Result result = search(instance, counted(50));
  EXPECT_FALSE(search(instance, counted(1)).optimal);
  EXPECT_EQ(result.stop, Stop::optimal);
  EXPECT_EQ(search(instance, counted(100)).run.generations, result.run.generations);
}

TEST(Solve, EndsAtOnceWithTheBestRoutesOfASmallJobUnderEitherTieBreak) {
  for (int seed = 0; seed < 8; ++seed) {
    Instance instance = uniform_instance(7, 3, seed);
    instance.fleet.tie_break = seed % 2 == 0 ? TieBreak::total : TieBreak::balance;
    const Result result = solve(instance, counted(100));
    EXPECT_EQ(result.stop, Stop::optimal);
    EXPECT_EQ(result.run.generations, 0);
    EXPECT_EQ(result.gap(), 0);
    EXPECT_NEAR(result.total(), brute_force(instance).total, 1e-9);
    instance.fleet.max_length = 0.999 * result.longest();
    EXPECT_THROW(solve(instance, counted(100)), InputError);
  }
}

TEST(Solve, LeavesASmallJobToThePaperPreset) {
  const Instance instance = uniform_instance(12, 3, 1);
  const Settings settings = counted(2, Preset::paper);
  EXPECT_EQ(solve(instance, settings).routes, search(instance, settings).routes);
}

TEST(Solve, LeavesNoDetourBesideAnOptimalRoute) {
  // One city far away, and the corners of a 3 by 4 rectangle for the other salesman.
  const auto instance = Instance::from_points({{0, 0}, {-500, 0}, {3, 4}, {3, 0}, {0, 4}}, 2);
  SolveOptions options;
  options.initial = {{0, {0, 1, 0}}, {0, {0, 2, 3, 4, 0}}};
  const Result result = solve(instance, counted(100, Preset::paper), options);
  EXPECT_EQ(result.stop, Stop::optimal);
  EXPECT_DOUBLE_EQ(result.total(), 1000 + 14);
}

TEST(Solve, StopsAtTheFirstLimitMet) {
  const Instance instance = uniform_instance(30, 2, 1);
  EXPECT_EQ(solve(instance, counted(13)).run.generations, 13);

  Settings settings = counted(100000);
  settings.limits.patience = 10;
  EXPECT_EQ(solve(instance, settings).stop, Stop::patience);
  settings.limits.target = 1e6;
  EXPECT_EQ(solve(instance, settings).stop, Stop::target);
  settings.limits = {};
  settings.limits.seconds = 0;
  EXPECT_EQ(solve(instance, settings).stop, Stop::time_limit);
}

TEST(Solve, StopsWhenTheCallbackSaysSoAndPrintsNothing) {
  double last_seen = std::numeric_limits<double>::infinity();
  testing::internal::CaptureStdout();
  testing::internal::CaptureStderr();
  const Result result = solve(uniform_instance(100, 3, 1), counted(100000), [&](const auto& now) {
    EXPECT_LE(now.longest, last_seen);
    last_seen = now.longest;
    return now.generations < 10;
  });
  EXPECT_EQ(testing::internal::GetCapturedStdout() + testing::internal::GetCapturedStderr(), "");
  EXPECT_EQ(result.stop, Stop::signal);
  EXPECT_EQ(result.run.generations, 20);
  // One more epoch follows the refusal.
  EXPECT_LE(result.longest(), last_seen + 1e-9);
  EXPECT_EQ(result.routes, solve(uniform_instance(100, 3, 1), counted(20)).routes);
}

TEST(Solve, NeverReturnsWorseThanTheInitialRoutes) {
  const Instance instance = uniform_instance(80, 3, 2);
  const Result good = solve(instance, counted(10));
  SolveOptions options;
  options.initial = good.routes;
  for (const Algorithm algorithm : {Algorithm::gahc, Algorithm::aco}) {
    const Result result = solve(instance, counted(1, Preset::paper, algorithm), options);
    EXPECT_LE(result.longest(), good.longest() * (1 + 1e-12));
  }
  options.initial.pop_back();
  EXPECT_THAT([&] { solve(instance, counted(1), options); },
              ThrowsMessage<InputError>(HasSubstr("2 routes for 3 salesmen")));
}

TEST(Solve, CountsMissingLinksThatNoSolutionAvoids) {
  const double none = std::numeric_limits<double>::infinity();
  const auto instance = Instance::from_matrix({{0, 1, none}, {1, 0, none}, {1, 1, 0}}, 1);
  EXPECT_EQ(solve(instance, counted(2)).missing_links, 1);
}

TEST(Solve, RefusesWhatItCannotDo) {
  const Instance instance = uniform_instance(5000, 3, 1);
  const auto expect_refusal = [&](const Settings& settings, const char* cause) {
    EXPECT_THAT([&] { solve(instance, settings); }, ThrowsMessage<InputError>(HasSubstr(cause)));
  };
  Settings settings = counted(1, Preset::paper);
  settings.paper.population = 1'000'000'000;
  expect_refusal(settings, "GB of memory");
  settings.paper.evaporation = 1.5;
  expect_refusal(settings, "evaporation is 1.5, but must be from 0 to 1");
  settings.limits.seconds = std::nan("");
  expect_refusal(settings, "time-limit");
  EXPECT_THAT([&] { solve(MPI_COMM_WORLD, instance); },
              ThrowsMessage<InputError>(HasSubstr("running MPI")));
}

TEST(Solve, WarnsOfMoreThreadsThanCpus) {
  Settings settings = counted(0, Preset::paper);
  settings.threads = 2000;
  std::string warnings;
  SolveOptions options;
  options.on_warning = [&](const std::string& warning) { warnings += warning; };
  solve(uniform_instance(8, 2, 1), settings, options);
  EXPECT_THAT(warnings, HasSubstr("--bind-to none"));
}

TEST(Restart, ExtendsAFinishedRunFromTheMiddleOfAnEpoch) {
  Job job;
  job.instance = uniform_instance(3000, 4, 3);
  job.state.settings = counted(7);
  job.state.settings.threads = 2;
  Job extended = job;
  CompressedSnapshot snapshot;
  RunHooks hooks;
  hooks.write_checkpoint = [&](const RunState& state, const IslandSource& source) {
    extended.state = state;
    snapshot = source(0);
  };
  const Result first = run_islands(World(), job, hooks);

  hooks = {};
  hooks.read_island = [&](int) { return snapshot; };
  EXPECT_EQ(run_islands(World(), extended, hooks).routes, first.routes);
  extended.state.settings.limits.generations = job.state.settings.limits.generations = 23;
  const Result second = run_islands(World(), extended, hooks);
  EXPECT_LT(second.longest(), first.longest());
  EXPECT_EQ(second.routes, run_islands(World(), job, {}).routes);
}

}  // namespace
}  // namespace mtsp::test
