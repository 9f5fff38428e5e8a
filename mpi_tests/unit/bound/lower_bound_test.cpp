#include "bound/lower_bound.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <vector>

#include "bound/box_tree.hpp"
#include "bound/farthest_city.hpp"
#include "support/brute_force.hpp"
#include "support/instances.hpp"

namespace mtsp {
namespace {

double bound_of(const Instance& instance, double seconds = 0.05) {
  return lower_bound(Problem(instance), seconds);
}

double weight_of(const std::vector<TreeLeg>& tree) {
  double weight = 0;
  for (const TreeLeg& leg : tree) {
    weight += leg.weight;
  }
  return weight;
}

TEST(LowerBound, NeverExceedsTheOptimumAndComesCloseOnAverage) {
  std::uint64_t seed = 0;
  double shares = 0;
  for (const test::Features& features : test::all_feature_combinations()) {
    for (const auto& [cities, salesmen] : {std::pair(1, 1), {6, 1}, {6, 2}, {5, 3}, {3, 3}}) {
      const Instance instance = test::featured_instance(features, cities, salesmen, ++seed);
      const double optimum = test::brute_force(instance).longest;
      const double bound = bound_of(instance);
      ASSERT_LE(bound, optimum * (1 + 1e-12)) << features.describe() << ", seed " << seed;
      ASSERT_LE(bound_of(instance, 0), bound);
      shares += bound / optimum;
    }
  }
  EXPECT_GT(shares / static_cast<double>(seed), 0.9);
}

TEST(LowerBound, IsExactlyTheRoundTripToAFarCity) {
  const Instance instance = Instance::from_points({{0, 0}, {1, 0}, {0, 1}, {70.3, 11.9}}, 3);
  EXPECT_EQ(bound_of(instance), instance.route_length({0, 3, 0}));
}

TEST(LowerBound, TakesTheShortcutsThatRoundingOpens) {
  // Directly the far city is 3 away, but 1 + 1 by way of the near one.
  Instance instance = Instance::from_points({{0, 0}, {1.4, 0}, {2.8, 0}}, 1);
  instance.rounded = true;
  EXPECT_EQ(farthest_city_bound(Problem(instance), 0), 4);
}

TEST(LowerBound, AllowsForShortcutsThatItCannotAffordToFind) {
  // Steps of 0.4 round to nothing, so the whole line can be walked for free.
  std::vector<Point> line(6000);
  for (std::size_t node = 0; node < line.size(); ++node) {
    line[node].x = 0.4 * static_cast<double>(node);
  }
  Instance instance = Instance::from_points(line, 1);
  instance.rounded = instance.fleet.open = true;
  EXPECT_EQ(bound_of(instance, 0), 0);
}

TEST(LowerBound, RoundsUpAShareOfAWholeTotal) {
  // Three cities, all legs 1: two routes total 5, so one of them is 3 long.
  const std::vector<std::vector<double>> ones(4, std::vector<double>(4, 1));
  EXPECT_EQ(bound_of(Instance::from_matrix(ones, 2)), 3);
}

TEST(LowerBound, IsZeroWhenAllCitiesShareAPlace) {
  EXPECT_EQ(bound_of(Instance::from_points(std::vector<Point>(20000, {3, 4}), 5)), 0);
}

TEST(LowerBound, TreeByPositionWeighsAsMuchAsTreeFromEveryPair) {
  Random random(1);
  for (int metric = 0; metric < static_cast<int>(Metric::matrix); ++metric) {
    for (const bool rounded : {false, true}) {
      Instance instance = test::uniform_instance(300, 2, metric);
      instance.metric = static_cast<Metric>(metric);
      instance.rounded = rounded;
      instance.fleet.speed = 2;
      for (Point& point : instance.points) {
        point = {point.x * 1.7 - 85, point.y * 3.5 - 175};
        instance.service.push_back(random.below(4));
      }
      std::fill_n(instance.points.begin(), 30, instance.points.back());
      const Problem problem(instance);
      std::vector<double> tolls(problem.cities());
      std::ranges::generate(tolls, [&] { return (random.uniform() - 0.5) * problem.spacing(); });
      const double expected = weight_of(lightest_tree(problem, {tolls, tolls}));
      EXPECT_NEAR(weight_of(lightest_tree_by_position(problem, tolls)), expected, expected * 1e-12)
          << "metric " << metric;
    }
  }
}

}  // namespace
}  // namespace mtsp
