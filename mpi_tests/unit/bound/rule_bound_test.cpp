#include "bound/rule_bound.hpp"

#include <gtest/gtest.h>

#include <vector>

#include "bound/least_salesmen.hpp"
#include "bound/lower_bound.hpp"

namespace mtsp {
namespace {

/// A depot with a city 10 to either side.
Instance two_sides(int salesmen, Window east, Window west) {
  Instance instance = Instance::from_points({{0, 0}, {10, 0}, {-10, 0}}, salesmen);
  instance.windows = {{5}, east, west};
  return instance;
}

TEST(RuleBound, CountsTheWaitsThatNoPlanAvoids) {
  Instance instance = two_sides(2, {0, 30}, {100, 200});
  EXPECT_EQ(rule_bound(instance).longest_trip, 20);
  instance.fleet.pins = {-1, 1, 1};
  EXPECT_EQ(rule_bound(instance).longest_trip, 90);

  instance = two_sides(2, {100, 200}, {105, 200});
  instance.fleet.objective = TimeObjective::finish;
  EXPECT_EQ(rule_bound(instance).longest_trip, 115);
  EXPECT_EQ(rule_bound(instance).lead_time, 5);
  instance.fleet.salesmen = 1;
  EXPECT_EQ(rule_bound(instance).longest_trip, 130);
}

TEST(RuleBound, PairsMayShareTheirPlaces) {
  Instance instance = Instance::from_points({{0, 0}, {10, 0}, {10, 0}, {20, 0}, {20, 0}}, 1);
  instance.deliver_to = {-1, 4, 3, -1, -1};
  EXPECT_DOUBLE_EQ(lower_bound(Problem(instance), 0), 40);
}

TEST(LeastSalesmen, CountsLoadsAndStopsThatExcludeEachOther) {
  EXPECT_EQ(least_salesmen(two_sides(3, {20, 30}, {20, 39})).apart, (std::vector{1, 2}));
  Instance instance = two_sides(3, {20, 30}, {20, 40});
  EXPECT_EQ(least_salesmen(instance).count, 1);
  instance.demand = {0, 3, 3};
  instance.fleet.capacities = {3, 5, 3};
  EXPECT_EQ(least_salesmen(instance).count, 2);
}

}  // namespace
}  // namespace mtsp
