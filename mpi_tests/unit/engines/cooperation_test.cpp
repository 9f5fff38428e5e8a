#include "engines/tuned/cooperation/cooperation.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <memory>

#include "engines/tuned/tuned_engine.hpp"
#include "search/construct/construction.hpp"
#include "search/fleet/fleet_construction.hpp"
#include "support/instances.hpp"

namespace mtsp {
namespace {

/// Islands that cooperate without MPI, in counted steps that each end with a merge if one is due.
class CooperatingIslands {
 public:
  /// Each host has `per_host` of them, of which the first leads.
  CooperatingIslands(const Problem& problem, int islands, int threads,
                     Algorithm algorithm = Algorithm::gahc, int per_host = 1)
      : per_host_(per_host) {
    Settings settings;
    settings.algorithm = algorithm;
    for (int island = 0; island < islands; ++island) {
      const bool leads = island % per_host == 0;
      if (leads) {
        boards_.emplace_back(RegionBoard::bytes(problem));
      }
      setups_.push_back({problem, settings, island, islands, island, islands, threads, nullptr,
                         boards_.back(), leads});
      islands_.push_back(std::make_unique<Cooperation>(setups_.back()));
    }
    Random random;
    Meter meter = Meter::counting(0);
    islands_[0]->replace_solution(
        construct_for_fleet(problem, shortest_legs(problem), random, meter));
    spread_state();
  }

  void step() {
    constexpr double seconds = 0.01;
    const double now = seconds * steps_++;
    lead([&](Cooperation& leader) { leader.prepare(now, std::nullopt, seconds); });
    std::vector<std::string> contributions;
    for (const auto& island : islands_) {
      island->work(Meter::counting(now), now, now + seconds, std::nullopt, seconds);
      if (island->batch_done()) {
        contributions.push_back(island->contribution());
      }
    }
    if (contributions.size() == islands_.size()) {
      lead([&](Cooperation& leader) { leader.merge(contributions); });
    }
  }

  void restart() {
    for (std::vector<std::byte>& board : boards_) {
      std::ranges::fill(board, std::byte{});
    }
    for (std::size_t island = 0; island < islands_.size(); ++island) {
      const IslandSnapshot snapshot = islands_[island]->snapshot();
      EXPECT_EQ(snapshot.population.empty(), island > 0);
      std::optional<CooperationState> saved = load_cooperation(setups_[island], snapshot);
      ASSERT_TRUE(saved);
      islands_[island] = std::make_unique<Cooperation>(setups_[island]);
      islands_[island]->restore(std::move(*saved));
    }
    spread_state();
  }

  [[nodiscard]] const SharedState& state(int island = 0) const {
    return islands_[island]->shared();
  }
  [[nodiscard]] bool is_in(RegionPass::Kind kind) const {
    return !state().schedule.between_rounds() && state().schedule.pass().kind == kind;
  }

 private:
  template <class Act>
  void lead(Act act) {
    for (int island = 0; island < std::ssize(islands_); ++island) {
      Cooperation& leader = *islands_[island - island % per_host_];
      if (setups_[island].leads) {
        act(leader);
      } else {
        islands_[island]->follow(decode_briefing(encode(leader.brief(island))));
      }
    }
  }

  void spread_state() {
    lead([&](Cooperation& leader) {
      if (&leader != islands_[0].get()) {
        leader.adopt(decode_shared_state(setups_[0].problem, encode(state())));
      }
    });
  }

  int per_host_;
  std::vector<std::vector<std::byte>> boards_;
  std::vector<EngineSetup> setups_;
  std::vector<std::unique_ptr<Cooperation>> islands_;
  int steps_ = 0;
};

/// Restarts after every step on one host, and never on two, until a pass of the `last` kind has
/// ended.
void expect_exact_restarts(const Instance& instance, RegionPass::Kind last) {
  const Problem problem(instance);
  CooperatingIslands whole(problem, 2, 2, Algorithm::mixed);
  CooperatingIslands parts(problem, 2, 2, Algorithm::mixed, 2);
  const double first = whole.state().best.score.longest;
  bool reached = false;
  for (int step = 0; !reached || whole.is_in(last); ++step) {
    ASSERT_LT(step, 1000);
    reached = whole.is_in(last);
    whole.step();
    parts.step();
    parts.restart();
  }
  EXPECT_EQ(encode(parts.state(0)), encode(whole.state(1)));
  EXPECT_TRUE(is_valid(problem, whole.state().best));
  EXPECT_EQ(whole.state().best.score.violation, 0);
  EXPECT_LT(whole.state().best.score.longest, 0.94 * first);
}

// With more workers than regions.
TEST(Cooperation, RestartsExactlyWhileEvolvingAndRecombining) {
  expect_exact_restarts(test::uniform_instance(1050, 1, 1), RegionPass::Kind::recombine);
}

TEST(Cooperation, RestartsExactlyWhileAnnealingTailsAndEveningOut) {
  expect_exact_restarts(test::uniform_instance(2100, 3, 1), RegionPass::Kind::even_out);
}

TEST(Cooperation, RestartsExactlyAndKeepsTheRulesOfEveryFleet) {
  using enum test::FleetOption;
  for (const test::FleetOption option : {start_anywhere, no_depot, choose_depot, speeds, max_stops,
                                         min_stops, capacity, reload, pins, balance}) {
    SCOPED_TRACE(test::fleet_option_names[static_cast<int>(option)]);
    expect_exact_restarts(test::binding_fleet_instance(option, 1100, 4, 1),
                          RegionPass::Kind::even_out);
  }
}

// Each step is several times as long as a pass was planned to be.
TEST(Cooperation, SkipsPassesSoThatARoundThatIsBehindStillEndsCold) {
  const Instance instance = test::uniform_instance(2100, 3, 1);
  const Problem problem(instance);
  CooperatingIslands islands(problem, 1, 4);
  while (!islands.is_in(RegionPass::Kind::anneal)) {
    islands.step();
  }
  const std::vector<RegionPass> planned = islands.state().schedule.round.passes;
  int steps = 0;
  for (; islands.is_in(RegionPass::Kind::anneal); ++steps) {
    islands.step();
  }
  EXPECT_LT(2 * steps, std::ranges::count(planned, RegionPass::Kind::anneal, &RegionPass::kind));
  EXPECT_EQ(islands.state().current.score, islands.state().best.score);
}

TEST(Cooperation, RanksAndThreadsAreTheSameWorkers) {
  const Instance instance =
      test::featured_instance({.ends = test::Features::Ends::open, .service = true}, 1600, 7, 2);
  const Problem problem(instance);
  CooperatingIslands ranks(problem, 3, 1, Algorithm::gahc, 2);
  CooperatingIslands threads(problem, 1, 3);
  for (int step = 0; step < 15; ++step) {
    ranks.step();
    threads.step();
  }
  EXPECT_GT(ranks.state().schedule.passes_begun, 3);
  EXPECT_EQ(ranks.state(2).current.cities, threads.state().current.cities);
}

TEST(TunedEngine, BuildsOnGivenRoutesAtOnceAndKeepsThemFromAnotherVersion) {
  const Instance instance = test::uniform_instance(8000, 1, 3);
  const Problem problem(instance);
  const EngineSetup setup{problem, {}};
  const auto evolve = [](Engine& engine, int generations) {
    Epoch epoch;
    epoch.limits.generations = epoch.generations = generations;
    engine.evolve(epoch);
  };
  const auto source = make_tuned_engine(setup);
  ASSERT_TRUE(source->cooperates());
  evolve(*source, 40);
  IslandSnapshot saved = source->snapshot();
  saved.engine_state = "other";
  const auto restored = make_tuned_engine(setup);
  restored->restore(saved);
  const auto given = make_tuned_engine(setup);
  EXPECT_EQ(given->accept(source->elites(1)), 1);
  for (Engine* engine : {restored.get(), given.get()}) {
    EXPECT_EQ(engine->best().cities, source->best().cities);
    evolve(*engine, 40);
    EXPECT_LT(engine->best().score.longest, source->best().score.longest);
  }
}

}  // namespace
}  // namespace mtsp
