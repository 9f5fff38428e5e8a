#include "model/problem.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <set>

#include "model/routes.hpp"
#include "model/solution.hpp"
#include "support/instances.hpp"

namespace mtsp {
namespace {

void expect_costs_add_up_to_route_lengths(const Instance& instance) {
  const Problem problem(instance);
  Random random(7);
  const Solution solution = test::random_solution(problem, random);
  const std::vector<Route> routes = to_routes(problem, solution);
  ASSERT_EQ(find_route_fault(instance, routes), std::nullopt);
  EXPECT_EQ(from_routes(problem, routes).cities, solution.cities);
  for (int salesman = 0; salesman < problem.salesmen(); ++salesman) {
    if (routes[salesman].length < 1e9 / instance.fleet.speed) {
      EXPECT_NEAR(solution.lengths[salesman], routes[salesman].length, 1e-6);
    }
  }
}

TEST(Problem, CostsAddUpToRouteLengthsWithEveryFeature) {
  for (const test::Features& features : test::all_feature_combinations()) {
    SCOPED_TRACE(features.describe());
    expect_costs_add_up_to_route_lengths(test::featured_instance(features, 6, 4, 1));
  }
}

TEST(Problem, CostsAddUpWhereThereIsNoTable) {
  for (const Metric metric : {Metric::euclidean, Metric::ceiling, Metric::att, Metric::manhattan}) {
    for (const bool rounded : {false, true}) {
      Instance instance = test::uniform_instance(2600, 3, 2);
      instance.metric = metric;
      instance.rounded = rounded;
      expect_costs_add_up_to_route_lengths(instance);
    }
  }
  expect_costs_add_up_to_route_lengths(test::featured_instance(
      {.ends = test::Features::Ends::open, .own_depots = true, .service = true}, 2600, 3, 2));
}

TEST(Problem, KeepsNeighboursTogetherAcrossTheDateLineAndAPole) {
  for (const auto& [latitude, spread] : {std::pair(0.0, 1.0), {89.9, 0.1}, {40.0, 30.0}}) {
    Instance instance = test::uniform_instance(3000, 2, 1);
    instance.metric = Metric::great_circle;
    for (Point& point : instance.points) {
      const double east = (point.y / 50 - 1) * (latitude > 89 ? 180 : spread);
      point = {latitude + spread * (point.x / 50 - 1), east + (east > 0 ? -180 : 180)};
    }
    expect_costs_add_up_to_route_lengths(instance);
    const Problem problem(instance);
    for (int city = 0; city < problem.cities(); ++city) {
      const Neighbour& near = problem.neighbours(city).back();
      const Point& one = problem.position(city);
      const Point& other = problem.position(near.city);
      ASSERT_NEAR(std::hypot(one.x - other.x, one.y - other.y), near.cost, 0.1 * near.cost);
    }
  }
}

TEST(Problem, IsDirectedOnlyIfManyLegsDifferByDirection) {
  Instance instance = test::nearly_symmetric_instance(150, 1, 1);
  instance.matrix[1 * 150 + 2] = INFINITY;
  EXPECT_FALSE(Problem(instance).symmetric());
  EXPECT_FALSE(Problem(instance).directed());
  instance = test::featured_instance({.costs = test::Features::Costs::directed_matrix}, 150, 1, 1);
  EXPECT_TRUE(Problem(instance).directed());
}

TEST(Neighbours, OfAMatrixBridgeTheGapBetweenTwoClusters) {
  Instance plane = test::uniform_instance(101, 1, 1);
  for (int node = 51; node < 101; ++node) {
    plane.points[node].x += 1000;
  }
  std::vector<std::vector<double>> rows(101);
  for (int entry = 0; entry < 101 * 101; ++entry) {
    rows[entry / 101].push_back(plane.distance(entry / 101, entry % 101));
  }
  const Instance instance = Instance::from_matrix(rows, 1);
  const Problem problem(instance);
  int bridges = 0;
  for (int city = 0; city < problem.cities(); ++city) {
    bridges += problem.neighbours(city).back().cost > 800 ? 1 : 0;
  }
  EXPECT_GE(bridges, 2);
  EXPECT_LT(bridges, 20);
}

TEST(Neighbours, AreTheNearestAcrossTheBordersOfTreesAndThreads) {
  const Instance instance = test::uniform_instance(17'000, 2, 1);
  const Problem problem(instance, {.threads = 3}, Preset::tuned);
  const Problem one_tree(instance, {}, Preset::paper);
  for (int city = 0; city < problem.cities(); ++city) {
    ASSERT_TRUE(std::ranges::equal(problem.neighbours(city), one_tree.neighbours(city), {},
                                   &Neighbour::cost, &Neighbour::cost));
  }
}

TEST(Neighbours, AreDistinctOtherCitiesHoweverManyShareAPlace) {
  for (const int places : {1, 2, 5, 13, 14, 40, 200}) {
    Instance instance = test::uniform_instance(200, 2, 3);
    for (int node = places; node < instance.size(); ++node) {
      instance.points[node] = instance.points[node % places];
    }
    const Problem problem(instance);
    EXPECT_GT(problem.spacing(), 0);
    for (int city = 0; city < problem.cities(); ++city) {
      std::set<int> distinct{city};
      for (const Neighbour& near : problem.neighbours(city)) {
        distinct.insert(near.city);
        ASSERT_EQ(near.cost, problem.cost(city, near.city)) << places << " places";
      }
      ASSERT_EQ(distinct.size(), NeighbourLists::most_per_city + 1);
    }
  }
}

}  // namespace
}  // namespace mtsp
