#include <gtest/gtest.h>

#include <algorithm>
#include <memory>

#include "engines/tuned/colony.hpp"
#include "engines/tuned/tuned_engine.hpp"
#include "search/annealer.hpp"
#include "support/instances.hpp"

namespace mtsp {
namespace {

class TunedEngines : public testing::TestWithParam<Algorithm> {
 protected:
  static std::unique_ptr<Engine> make(const Problem& problem, int threads) {
    Settings settings;
    settings.algorithm = GetParam();
    return make_tuned_engine({problem, settings, 0, 1, 0, 1, threads});
  }

  static void evolve(Engine& engine, int first, int count) {
    Epoch epoch;
    epoch.generation = first;
    epoch.limits.generations = 1000;
    epoch.generations = count;
    ASSERT_EQ(engine.evolve(epoch), count);
  }
};

// Long enough to be saved in every stage of a round.
TEST_P(TunedEngines, RestartExactlyAfterEveryGeneration) {
  constexpr int generations = 30;
  for (const auto costs : {test::Features::Costs::plane, test::Features::Costs::directed_matrix}) {
    const Instance instance = test::featured_instance({.costs = costs}, 70, 3, 1);
    const Problem problem(instance);
    const auto whole = make(problem, 2);
    IslandSnapshot saved = whole->snapshot();
    evolve(*whole, 0, generations);
    for (int generation = 0; generation < generations; ++generation) {
      const auto part = make(problem, 2);
      part->restore(saved);
      evolve(*part, generation, 1);
      saved = part->snapshot();
    }
    EXPECT_TRUE(saved == whole->snapshot());
  }
}

TEST_P(TunedEngines, KeepTheBestFromForeignStateAndTakeABetterMigrantOnce) {
  const Instance instance = test::uniform_instance(200, 4, 1);
  const Problem problem(instance);
  const auto source = make(problem, 1);
  evolve(*source, 0, 10);
  IslandSnapshot saved = source->snapshot();
  saved.engine_state.resize(20);
  const auto restored = make(problem, 3);
  restored->restore(saved);
  EXPECT_EQ(restored->best().score.longest, source->best().score.longest);
  evolve(*restored, 10, 2);

  const auto target = make(problem, 1);
  EXPECT_EQ(target->accept(source->elites(1)), 1);
  EXPECT_EQ(target->accept(source->elites(1)), 0);
  EXPECT_EQ(target->best().cities, source->best().cities);
}

INSTANTIATE_TEST_SUITE_P(Both, TunedEngines, testing::Values(Algorithm::gahc, Algorithm::aco));

TEST(Colony, AntsFollowTheTrailThatTheyWereShown) {
  const Instance instance =
      test::featured_instance({.costs = test::Features::Costs::directed_matrix}, 12, 1, 1);
  const Problem problem(instance);
  Random random;
  Meter meter = Meter::counting(0);
  const Solution shown = test::random_solution(problem, random);
  const auto legs_followed = [&](double influence) {
    Colony colony(problem, influence);
    for (int round = 0; round < 30; ++round) {
      colony.learn(shown);
    }
    int followed = 0;
    for (int ant = 0; ant < 10; ++ant) {
      const std::vector<int> tour = colony.build(&shown, random, meter).cities;
      for (auto leg = tour.begin(); leg + 1 != tour.end(); ++leg) {
        const auto found = std::search(shown.cities.begin(), shown.cities.end(), leg, leg + 2);
        followed += found == shown.cities.end() ? 0 : 1;
      }
    }
    return followed;
  };
  EXPECT_GT(legs_followed(5), 80);
  EXPECT_LT(legs_followed(0), 40);
}

TEST(Colony, PheromonesMakeADescentCheaperAtLittleLoss) {
  const Instance instance = test::uniform_instance(400, 1, 1);
  const Problem problem(instance);
  Random random;
  Colony colony(problem, 1);
  const Colony untaught(problem, 1);
  Annealer plain(problem);
  Annealer guided(problem);
  struct Descent {
    Meter meter = Meter::counting(0);
    double lengths = 0;
  };
  const auto descend = [&](Annealer& annealer, Solution solution, Descent& descent) {
    annealer.descend(solution, descent.meter);
    descent.lengths += solution.score.longest;
    return solution;
  };
  Descent other;
  for (int ant = 0; ant < 4; ++ant) {
    colony.learn(descend(plain, untaught.build(nullptr, random, other.meter), other));
  }
  guided.follow(*colony.guidance());
  Descent without;
  Descent with;
  for (int ant = 0; ant < 10; ++ant) {
    const Solution start = untaught.build(nullptr, random, other.meter);
    descend(plain, start, without);
    EXPECT_TRUE(is_valid(problem, descend(guided, start, with)));
  }
  EXPECT_LT(with.meter.now(), 0.8 * without.meter.now());
  EXPECT_LT(with.lengths, 1.01 * without.lengths);
  EXPECT_EQ(Colony(problem, 0).guidance(), nullptr);
}

}  // namespace
}  // namespace mtsp
