#include "model/merged_stops.hpp"

#include <gtest/gtest.h>

#include "engines/factory.hpp"
#include "support/instances.hpp"

namespace mtsp {
namespace {

/// Each of 40 places is listed five times.
Instance repeated_places() {
  Instance instance = test::uniform_instance(201, 3, 1);
  for (int node = 41; node < instance.size(); ++node) {
    instance.points[node] = instance.points[node - 40];
  }
  return instance;
}

int merged_cities(const Instance& instance) {
  const Problem problem(instance);
  const auto stops = MergedStops::of(problem);
  return stops ? stops->problem().cities() : problem.cities();
}

TEST(MergedStops, AreThoseThatNoRuleTellsApart) {
  Instance instance = repeated_places();
  EXPECT_EQ(merged_cities(instance), 40);
  std::vector<std::vector<double>> rows(201);
  for (int entry = 0; entry < 201 * 201; ++entry) {
    rows[entry / 201].push_back(instance.distance(entry / 201, entry % 201));
  }
  EXPECT_EQ(merged_cities(Instance::from_matrix(rows, 3)), 40);
  instance.fleet.pins.assign(201, -1);
  instance.fleet.pins[41] = 0;
  EXPECT_EQ(merged_cities(instance), 40);
  instance.fleet.pins[81] = 1;
  EXPECT_EQ(merged_cities(instance), 41);
  instance.fleet.max_stops = {70};
  EXPECT_EQ(merged_cities(instance), 200);
  instance = repeated_places();
  instance.service.assign(201, 1);
  EXPECT_EQ(merged_cities(instance), 200);
}

TEST(MergedStops, TurnAnySolutionIntoOneThatIsNoLonger) {
  const Instance instance = repeated_places();
  const Problem problem(instance);
  const auto stops = MergedStops::of(problem);
  Random random(1);
  for (int round = 0; round < 50; ++round) {
    const Solution stated = test::random_solution(problem, random);
    const Solution merged = stops->contract(stated);
    ASSERT_TRUE(is_valid(stops->problem(), merged));
    const Solution expanded = stops->expand(merged);
    ASSERT_TRUE(is_valid(problem, expanded));
    EXPECT_EQ(expanded.lengths, merged.lengths);
    EXPECT_LE(expanded.score.longest, stated.score.longest);
    EXPECT_EQ(stops->contract(expanded).cities, merged.cities);
  }
}

TEST(MergedEngine, RestartsExactlyAndKeepsPins) {
  Instance instance = repeated_places();
  instance.fleet.pins.assign(201, -1);
  instance.fleet.pins[41] = 0;
  instance.fleet.pins[81] = 1;
  const Problem problem(instance);
  Settings settings;
  settings.algorithm = Algorithm::aco;
  const auto stops = MergedStops::of(problem);
  const EngineSetup setup{.problem = problem, .settings = settings, .merged = stops.get()};
  const auto whole = make_engine(setup);
  IslandSnapshot saved = whole->snapshot();
  Epoch epoch;
  epoch.limits.generations = 1000;
  for (epoch.generations = 1; epoch.generation < 12; ++epoch.generation) {
    const auto part = make_engine(setup);
    part->restore(saved);
    part->evolve(epoch);
    saved = part->snapshot();
    whole->evolve(epoch);
  }
  EXPECT_TRUE(saved == whole->snapshot());
  EXPECT_TRUE(is_valid(problem, whole->best()));
  EXPECT_EQ(whole->best().score.violation, 0);
}

}  // namespace
}  // namespace mtsp
