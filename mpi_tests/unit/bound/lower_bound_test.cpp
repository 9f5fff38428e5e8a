#include "bound/lower_bound.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "bound/box_tree.hpp"
#include "bound/farthest_city.hpp"
#include "bound/paced_bound.hpp"
#include "support/brute_force.hpp"
#include "support/instances.hpp"

namespace mtsp {
namespace {

double bound_of(const Instance& instance, double seconds = 0.02) {
  return lower_bound(Problem(instance), seconds);
}

double weight_of(const std::vector<TreeEdge>& tree) {
  double weight = 0;
  for (const TreeEdge& edge : tree) {
    weight += edge.weight;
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
      const double bound = bound_of(instance, 0.001);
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
  // Three cities, all edges 1: two routes total 5, so one of them is 3 long.
  const std::vector<std::vector<double>> ones(4, std::vector<double>(4, 1));
  EXPECT_EQ(bound_of(Instance::from_matrix(ones, 2)), 3);
}

TEST(LowerBound, IsZeroWhenAllCitiesShareAPlace) {
  EXPECT_EQ(bound_of(Instance::from_points(std::vector<Point>(20000, {3, 4}), 5)), 0);
}

TEST(LowerBound, SendsEverySalesmanToAFarTownThatIsTooMuchForFewer) {
  // The least total keeps two salesmen at the cities beside the depot, and is under 3 x 1,000.
  std::vector<Point> points{{0, 0}, {1, 0}, {0, 1}};
  for (int row = 0; row < 12; ++row) {
    for (int column = 0; column < 12; ++column) {
      points.push_back({1000 + 5.0 * column, 5.0 * row});
    }
  }
  // Each has 2,000 to travel and a third of 141 edges of 5 within the town.
  EXPECT_GT(bound_of(Instance::from_points(points, 3)), 2000 + 47 * 5);
}

TEST(LowerBound, RisesRoundByRoundUntilItGainsNoMore) {
  const Instance instance = test::uniform_instance(200, 4, 1);
  const Problem problem(instance);
  BoundSearch search(problem);
  std::vector<double> bounds;
  while (std::isfinite(search.seconds_after_next_round())) {
    search.run_round();
    bounds.push_back(search.bound());
    ASSERT_LT(bounds.size(), 2000U);
  }
  EXPECT_TRUE(std::ranges::is_sorted(bounds));
  EXPECT_GT(bounds[2], 1.03 * bounds[0]);
  EXPECT_GT(bounds.back(), bounds[2]);
}

TEST(LowerBound, KeepsWhatItHadWhenARoundIsStopped) {
  std::stop_source stop;
  stop.request_stop();
  for (const int cities : {50, 2000}) {
    const Instance instance = test::uniform_instance(cities, 2, 1);
    const Problem problem(instance);
    for (const int rounds : {0, 1}) {
      BoundSearch search(problem);
      for (int round = 0; round < rounds; ++round) {
        search.run_round();
      }
      const double before = search.bound();
      search.run_round(stop.get_token());
      EXPECT_EQ(search.bound(), before);
      EXPECT_TRUE(std::isinf(search.seconds_after_next_round()));
    }
  }
}

TEST(PacedBound, SettlesOnTheSameValueHoweverFarItsThreadHasGone) {
  const Instance instance = test::uniform_instance(300, 3, 2);
  const Problem problem(instance);
  PacedBound paced(problem);
  EXPECT_EQ(paced.latest(), lower_bound(problem, 0));
  const double later = paced.settled(0.02);
  EXPECT_EQ(later, lower_bound(problem, 0.02));
  EXPECT_EQ(paced.latest(), later);
  EXPECT_EQ(paced.settled(0.003), lower_bound(problem, 0.003));
  EXPECT_LT(paced.settled(0.003), later);
}

TEST(PacedBound, FindsTheFirstTreeOfALargeProblemUnasked) {
  const Instance instance = test::uniform_instance(8000, 3, 2);
  const Problem problem(instance);
  EXPECT_EQ(PacedBound(problem).after_first_round(), lower_bound(problem, 0));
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
      const FarCities far(problem);
      Multipliers multipliers(far);
      std::ranges::generate(multipliers.values,
                            [&] { return (random.uniform() - 0.5) * problem.spacing(); });
      const double expected = weight_of(minimum_tree(far, multipliers));
      EXPECT_NEAR(weight_of(minimum_tree_by_position(far, multipliers.values)), expected,
                  expected * 1e-12)
          << "metric " << metric;
    }
  }
}

}  // namespace
}  // namespace mtsp
