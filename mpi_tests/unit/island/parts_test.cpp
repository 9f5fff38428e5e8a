#include <gmock/gmock.h>

#include "engines/factory.hpp"
#include "island/epoch_planner.hpp"
#include "island/history.hpp"
#include "island/ranks/messages.hpp"
#include "island/resources.hpp"
#include "island/topology.hpp"
#include "mtsp/model/error.hpp"
#include "search/tidy.hpp"
#include "support/instances.hpp"

namespace mtsp::test {
namespace {

TEST(Topology, EverySendHasItsReceive) {
  for (const Topology topology :
       {Topology::ring, Topology::torus, Topology::random, Topology::complete}) {
    for (int islands = 2; islands <= 20; ++islands) {
      std::vector<std::vector<int>> senders(islands);
      for (int island = 0; island < islands; ++island) {
        for (const int target : links_of(topology, island, islands, Random(islands)).targets) {
          EXPECT_NE(target, island);
          senders[target].push_back(island);
        }
      }
      for (int island = 0; island < islands; ++island) {
        EXPECT_FALSE(senders[island].empty());
        EXPECT_EQ(links_of(topology, island, islands, Random(islands)).sources, senders[island]);
      }
    }
  }
}

TEST(Topology, TorusOf1024Is32Wide) {
  EXPECT_THAT(links_of(Topology::torus, 0, 1024, Random()).targets,
              testing::ElementsAre(1, 31, 32, 992));
}

TEST(History, StaysBoundedAndEven) {
  std::vector<IslandStatistics> history;
  RunCounters counters;
  for (int epoch = 0; epoch < 100'000; ++epoch) {
    const std::vector<IslandStatistics> rows{{.island = 0, .generation = epoch},
                                             {.island = 1, .generation = epoch}};
    record_epoch(rows, history, counters);
  }
  // 256 is the first power of two that leaves at most 512 epochs: 391 of them.
  ASSERT_EQ(history.size(), 2U * 391);
  for (int row = 0; row < 2 * 391; ++row) {
    EXPECT_EQ(history[row].generation, row / 2 * 256);
  }
}

TEST(EpochPlanner, SlicesGrowWithTheRunAndItsOverheadButEndAtTheLimit) {
  Settings settings;
  settings.limits.seconds = 100;
  EpochPlanner pace(settings, settings.limits);
  const auto slice_at = [&](double seconds) {
    RunSummary run;
    run.seconds = seconds;
    RunCounters counters;
    return pace.plan(run, counters).duration.value_or(-1);
  };
  EXPECT_EQ(slice_at(0), 0.002);
  EXPECT_EQ(slice_at(50), 0.05);
  for (int epoch = 0; epoch < 100; ++epoch) {
    pace.note_overhead(0.003);
  }
  EXPECT_NEAR(slice_at(50), 0.3, 1e-6);
  pace.note_overhead(5);
  EXPECT_EQ(slice_at(50), 0.7);
  EXPECT_EQ(slice_at(99.75), 0.25);
}

TEST(EpochPlanner, OnlyATimedRunKeepsTimeForTidying) {
  const Instance instance = uniform_instance(100, 3, 1);
  const Problem problem(instance);
  EngineSetup setup{problem, {}};
  const auto searched = [&](double seconds) {
    setup.settings.limits.seconds = seconds;
    return search_limits(setup).seconds.value_or(-1);
  };
  EXPECT_DOUBLE_EQ(searched(0.1), 0.096);
  EXPECT_DOUBLE_EQ(searched(60), 60 - tidying_seconds(problem));
  setup.settings.limits.generations = 10;
  EXPECT_EQ(searched(60), 60);
}

TEST(EpochPlanner, TheSearchEndsInTimeForTheSlowestClosingSoFar) {
  EpochPlanner planner({}, {.seconds = 10, .generations = {}, .patience = {}, .target = {}});
  RunCounters counters;
  const auto end_with = [&](double closing_seconds) {
    planner.reserve_for_closing(closing_seconds);
    return planner.plan({}, counters).last_second.value_or(-1);
  };
  EXPECT_EQ(end_with(0.05), 10);
  EXPECT_DOUBLE_EQ(end_with(2.1), 8);
  EXPECT_DOUBLE_EQ(end_with(1), 8);
  EXPECT_DOUBLE_EQ(end_with(60), 5);
}

TEST(Threads, AreAFairShareOfTheCpusThatRanksShare) {
  const CpuSet socket(0b111111);
  const CpuSet other_socket = socket << 6U;
  EXPECT_EQ(fair_share(socket, std::vector{socket, other_socket}), 6);
  EXPECT_EQ(fair_share(socket, std::vector{socket, socket, socket, other_socket}), 2);
  EXPECT_EQ(fair_share(socket, std::vector(8, socket)), 1);
}

TEST(MixedRun, DividesEachPopulationAmongTheIslandsOfItsKind) {
  const Instance instance = uniform_instance(5, 2, 1);
  const Problem problem(instance);
  Settings settings;
  settings.algorithm = Algorithm::mixed;
  EXPECT_EQ(setup_of(problem, settings, 4, 5, 1).peer, 2);
  EXPECT_EQ(setup_of(problem, settings, 4, 5, 1).peers, 3);
  EXPECT_EQ(setup_of(problem, settings, 3, 5, 1).peers, 2);
}

TEST(Messages, CarryEveryFeatureOfAnInstance) {
  for (const Features& features : all_feature_combinations()) {
    Instance instance = featured_instance(features, 4, 2, 1);
    instance.ids.assign(instance.size(), "stop");
    EXPECT_EQ(unpack<Instance>(pack(instance)), instance) << features.describe();
  }
}

TEST(RunState, SurvivesItsArchiveExactly) {
  RunState state;
  state.settings.limits.target = 1.0 / 3;
  state.settings.seed = ~std::uint64_t{0};
  state.settings.migrants = 0;
  state.settings.paper.min_mutation_rate = 1e-30;
  state.settings.paper.deposit_by_total = true;
  state.counters = {5, 2, 0.1 + 0.2, 30, 40, 4, {1, 2}};
  state.outputs = {"caf\xe9 \"1\".json"};
  const RunState loaded = load_run_state(save_run_state(state));
  EXPECT_EQ(loaded.settings, state.settings);
  EXPECT_EQ(loaded.counters, state.counters);
  EXPECT_EQ(loaded.outputs, state.outputs);
}

TEST(RunState, ToleratesOtherVersionsParametersButNoDamage) {
  RunState state;
  state.settings.paper.ants = 7;
  state.settings.paper.evaporation = 0.5;
  std::string text = save_run_state(state);
  text.replace(text.find("\"ants\""), 6, "\"bees\"");
  const PaperParameters paper = load_run_state(text).settings.paper;
  EXPECT_EQ(paper.ants, PaperParameters{}.ants);
  EXPECT_EQ(paper.evaporation, 0.5);

  for (const std::string& damaged : {text.substr(0, text.size() / 2), std::string("{}"),
                                     std::string("[]"), std::string("{\"state\": 1}")}) {
    EXPECT_THROW(load_run_state(damaged), InputError) << damaged;
  }
  state.counters.history_stride = 0;
  EXPECT_THROW(load_run_state(save_run_state(state)), InputError);
}

}  // namespace
}  // namespace mtsp::test
