#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <vector>

#include "engines/paper/aco.hpp"
#include "engines/paper/ant.hpp"
#include "engines/paper/gahc.hpp"
#include "mtsp/model/error.hpp"
#include "support/brute_force.hpp"
#include "support/instances.hpp"
#include "support/owned_chromosome.hpp"

namespace mtsp {
namespace {

class PaperEngines : public testing::TestWithParam<Algorithm> {
 protected:
  PaperEngines() {
    settings.paper.population = 301;
    settings.paper.ants = 141;
    settings.paper.ga_generations = 4;
    settings.paper.climb_random_share = settings.paper.aco_climb_share = 0.1;
  }

  [[nodiscard]] std::unique_ptr<Engine> make(const Problem& problem, int threads = 1,
                                             int peers = 1) const {
    const EngineSetup setup{problem, settings, 0, peers, 0, peers, threads};
    return GetParam() == Algorithm::gahc ? make_paper_gahc(setup) : make_paper_aco(setup);
  }

  /// Generations from `first` on, of a run of 22.
  static Epoch epoch(std::int64_t first, std::int64_t count) {
    Epoch epoch;
    epoch.generation = first;
    epoch.generations = count;
    epoch.limits.generations = 22;
    return epoch;
  }

  Settings settings;
  const Instance instance = test::uniform_instance(30, 3, 1);
  const Problem plane{instance};
};

TEST_P(PaperEngines, FindTheOptimumForEveryFleet) {
  // At the published rates, a population this small converges before it has seen every order.
  settings.paper.mutation_attempts = 8;
  settings.paper.ga_mutation_rate = 0.05;
  std::uint64_t seed = 0;
  for (const test::Features& features : test::all_feature_combinations()) {
    const Instance tiny = test::featured_instance(features, 5, 2, ++seed);
    const Problem problem(tiny);
    const auto engine = make(problem);
    ASSERT_TRUE(is_valid(problem, engine->best()));
    ASSERT_EQ(engine->evolve(epoch(0, 22)), 22);
    ASSERT_TRUE(is_valid(problem, engine->best()));
    EXPECT_NEAR(engine->best().score.longest, test::brute_force(tiny).longest, 1e-9)
        << features.describe();
  }
}

TEST_P(PaperEngines, SolveDegenerateInstancesWithTheSmallestPopulation) {
  settings.paper.population = settings.paper.ants = 2;
  Instance idle = Instance::from_points({{0, 0}, {3, 4}}, 3);
  idle.fleet.allow_idle = true;
  for (const auto& [odd, longest] : {std::pair(Instance::from_points({{0, 0}, {3, 4}}, 1), 10),
                                     {Instance::from_points(std::vector<Point>(9), 2), 0},
                                     {idle, 10}}) {
    const Problem problem(odd);
    const auto engine = make(problem, 2, 8);
    engine->evolve(epoch(0, 22));
    EXPECT_TRUE(is_valid(problem, engine->best()));
    EXPECT_EQ(engine->best().score.longest, longest);
    EXPECT_EQ(engine->statistics().mean, longest);
  }
}

TEST_P(PaperEngines, RestartExactlyOnAnyNumberOfThreads) {
  const auto whole = make(plane);
  whole->evolve(epoch(0, 22));
  IslandSnapshot saved = make(plane)->snapshot();
  for (int first = 0; first < 22; first += 2) {
    const auto part = make(plane, 1 + first % 3);
    part->restore(saved);
    part->evolve(epoch(first, 2));
    saved = part->snapshot();
  }
  EXPECT_TRUE(saved == whole->snapshot());
}

TEST_P(PaperEngines, GoOnWhereADeadlineStoppedThem) {
  // A deadline cuts climbs short, which would change the outcome.
  settings.paper.climb_steps = settings.paper.aco_climb_steps = 1;
  const auto whole = make(plane);
  whole->evolve(epoch(0, 11));
  auto pieces = make(plane);
  int calls = 0;
  for (std::int64_t done = 0; done < 11; ++calls) {
    Epoch late = epoch(done, 1);
    late.deadline = Clock::time_point::min();
    done += pieces->evolve(late);
    if (calls % 7 == 0) {
      const IslandSnapshot saved = pieces->snapshot();
      pieces = make(plane);
      pieces->restore(saved);
    }
  }
  EXPECT_GT(calls, 44);
  EXPECT_TRUE(pieces->snapshot() == whole->snapshot());
}

TEST_P(PaperEngines, KeepTheBestInAPopulationOfAnotherSizeOrWithForeignState) {
  const auto first = make(plane, 1, 2);
  first->evolve(epoch(0, 10));
  IslandSnapshot saved = first->snapshot();
  for (const int peers : {1, 5, 2}) {
    if (peers == 2) {
      saved.engine_state.resize(12);
    }
    const auto second = make(plane, 1, peers);
    second->restore(saved);
    EXPECT_EQ(second->best().cities, first->best().cities);
    EXPECT_EQ(second->evolve(epoch(10, 5)), 5);
    EXPECT_LE(second->best().score.longest, first->best().score.longest);
  }
  saved.population.back() = saved.population[saved.population.size() - 2];
  EXPECT_THROW(make(plane)->restore(saved), InputError);
}

TEST_P(PaperEngines, TakeABetterMigrantOnce) {
  const auto source = make(plane);
  source->evolve(epoch(0, 22));
  const std::vector<Solution> elites = source->elites(1);
  for (const int generations : {0, 1}) {
    const auto target = make(plane);
    target->evolve(epoch(0, generations));
    EXPECT_EQ(target->accept(elites), 1);
    EXPECT_EQ(target->accept(elites), 0);
    target->evolve(epoch(generations, 1));
    EXPECT_LE(target->best().score.longest, source->best().score.longest);
  }
}

TEST_P(PaperEngines, ImproveLargeProblemsWithLinearPheromones) {
  settings.paper.population = settings.paper.ants = 10;
  for (const auto costs : {test::Features::Costs::plane, test::Features::Costs::directed_matrix}) {
    const int cities = most_cities_searched_in_full + 1;
    const Instance large = test::featured_instance({.costs = costs}, cities, 4, 1);
    const Problem problem(large);
    const auto engine = make(problem);
    const double first = engine->best().score.longest;
    engine->evolve(epoch(0, 10));
    EXPECT_TRUE(is_valid(problem, engine->best()));
    EXPECT_LT(engine->best().score.longest, 0.8 * first);
    EXPECT_LE(engine->pheromones().size(), cities * NeighbourLists::most_per_city);
  }
}

INSTANTIATE_TEST_SUITE_P(Both, PaperEngines, testing::Values(Algorithm::gahc, Algorithm::aco),
                         [](const auto& test) {
                           return test.param == Algorithm::gahc ? "gahc" : "aco";
                         });

TEST(PaperTrails, EvaporateAndGainInTheDirectionOfTravel) {
  for (const double back : {1.0, 2.0}) {
    const Instance instance = Instance::from_matrix({{0, 1, 1}, {1, 0, 1}, {1, back, 0}}, 1);
    const Problem problem(instance, {}, Preset::paper);
    test::OwnedChromosome tour(problem, from_routes(problem, {{.nodes = {0, 1, 2, 0}}}));
    Trails trails(problem, 2);
    trails.evaporate(0.25);
    trails.deposit(tour.view(), 4);
    // Rows: city 0, city 1 and the depot. Columns: the two cities.
    const float reverse = problem.symmetric() ? 5.5F : 1.5F;
    const std::vector<float> expected{1.5, 5.5, reverse, 1.5, 5.5, reverse};
    EXPECT_TRUE(std::ranges::equal(trails.levels(), expected));
  }
}

TEST(PaperAnt, ChoosesCitiesInProportionToTheirWeights) {
  const Instance instance = Instance::from_matrix({{0, 1, 2}, {1, 0, 1}, {2, 1, 0}}, 1);
  const Problem problem(instance, {}, Preset::paper);
  Trails trails(problem, 1);
  trails.levels().back() = 2;
  for (int row = 0; row < trails.rows(); ++row) {
    trails.weigh(row, 3, 2);
  }
  Random random(1);
  test::OwnedChromosome tour(problem, test::random_solution(problem, random));
  PaperAnt ant(problem, 0.99);
  int far_first = 0;
  for (int round = 0; round < 3000; ++round) {
    ant.build(trails, tour.view(), random);
    far_first += tour.view()[1];
  }
  // Weights of 1 and 2^3 / 2^2.
  EXPECT_NEAR(far_first / 3000.0, 2.0 / 3, 0.03);
}

}  // namespace
}  // namespace mtsp
