#include "engines/tuned/regrouping.hpp"

#include <gtest/gtest.h>

#include "engines/tuned/tuned_engine.hpp"
#include "support/instances.hpp"

namespace mtsp {
namespace {

TEST(Regrouping, KeepsSolutionsValidAndChangesThemOnlyForAGain) {
  int seed = 0;
  int gains = 0;
  for (const test::Features& features : test::all_feature_combinations()) {
    SCOPED_TRACE(features.describe());
    const Instance instance = test::featured_instance(features, 30, 8, ++seed);
    const Problem problem(instance);
    Random random(seed);
    Meter meter = Meter::counting(0);
    const Solution before = test::random_solution(problem, random);
    Solution after = before;
    const bool gained = regroup(problem, 1e-4, after, random, meter);
    ASSERT_TRUE(is_valid(problem, after));
    EXPECT_EQ(gained, after.cities != before.cities || after.offsets != before.offsets);
    gains += after.score.better_than(before.score) ? 1 : 0;
  }
  EXPECT_GT(gains, 0.8 * seed);
}

TEST(Regrouping, IsForTripsThatOutweighTheWorkAndRestartsExactly) {
  const Instance few_routes = test::uniform_instance(2000, 8, 1);
  EXPECT_FALSE(gains_from_regrouping(Problem(few_routes)));
  const Instance instance = test::uniform_instance(90, 9, 1);
  const Problem problem(instance);
  ASSERT_TRUE(gains_from_regrouping(problem));
  const EngineSetup setup{problem, {}};
  const auto whole = make_tuned_engine(setup);
  IslandSnapshot saved = whole->snapshot();
  Epoch epoch;
  epoch.limits.generations = epoch.generations = 1;
  for (; epoch.generation < 12; ++epoch.generation) {
    const auto part = make_tuned_engine(setup);
    part->restore(saved);
    part->evolve(epoch);
    whole->evolve(epoch);
    saved = part->snapshot();
  }
  EXPECT_TRUE(saved == whole->snapshot());
}

}  // namespace
}  // namespace mtsp
