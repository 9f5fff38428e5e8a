#include "search/construct/construction.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <set>
#include <vector>

#include "search/annealer.hpp"
#include "search/moves/stretch_transfer.hpp"
#include "support/instances.hpp"

namespace mtsp {
namespace {

constexpr int town_size = 300;

/// Squares with a side of 1, in rows of four that lie `pitch` apart. The first `town_size` nodes
/// are the first town, and so on.
std::vector<Point> towns(int count, double pitch, Random& random) {
  std::vector<Point> points;
  for (int node = 0; node < count * town_size; ++node) {
    const int town = node / town_size;
    const int row = town / 4;
    points.push_back({town % 4 * pitch + random.uniform(), row * pitch + random.uniform()});
  }
  return points;
}

Instance with_depots(std::vector<Point> points, std::vector<int> depots) {
  Instance instance = Instance::from_points(std::move(points), static_cast<int>(depots.size()));
  instance.fleet.starts = std::move(depots);
  return instance;
}

Solution constructed(const Problem& problem, int seed) {
  Random random(seed);
  Meter meter = Meter::counting(0);
  return construct(problem, shortest_legs(problem), random, meter);
}

std::set<int> towns_visited(const Problem& problem, const Solution& solution, int salesman) {
  std::set<int> visited;
  for (const int city : solution.route(salesman)) {
    visited.insert(problem.instance_node(city) / town_size);
  }
  return visited;
}

TEST(Construction, LeavesEachTownToItsOwnDepots) {
  Random random(1);
  for (const double pitch : {1.35, 40.0}) {
    for (const int depots_in_town : {1, 2}) {
      std::vector<Point> points = towns(12, pitch, random);
      // An outlier, which must not keep its town from being one.
      points[5].y = -0.5;
      std::vector<int> depots(12 * depots_in_town);
      for (int depot = 0; depot < std::ssize(depots); ++depot) {
        depots[depot] = depot / depots_in_town * town_size + 10 + depot % depots_in_town;
      }
      const Instance instance = with_depots(points, depots);
      const Problem problem(instance);
      const Solution solution = constructed(problem, 3);
      for (int salesman = 0; salesman < problem.salesmen(); ++salesman) {
        EXPECT_EQ(towns_visited(problem, solution, salesman), std::set{salesman / depots_in_town})
            << pitch << " " << depots_in_town;
      }
    }
  }
}

TEST(Construction, GivesScatteredDepotsCitiesNearThem) {
  Instance instance = test::uniform_instance(5000, 1, 5);
  const double one_tour = constructed(Problem(instance), 1).score.total;
  instance.fleet.salesmen = 40;
  instance.fleet.starts.resize(40);
  std::iota(instance.fleet.starts.begin(), instance.fleet.starts.end(), 0);
  const Problem problem(instance);
  const Solution solution = constructed(problem, 1);
  double to_depots = 0;
  for (int salesman = 0; salesman < 40; ++salesman) {
    for (const int city : solution.route(salesman)) {
      to_depots += problem.cost(problem.start(salesman), city) / problem.cities();
    }
  }
  // The square's side is 100, and a territory's about 16.
  EXPECT_LT(to_depots, 16);
  EXPECT_LT(solution.score.longest, 1.35 * one_tour / 40);
}

TEST(Construction, SendsEachSalesmanOfOneDepotToOneFarCluster) {
  Random random(2);
  // In a row with the depot, where wedges would cut through them all.
  std::vector<Point> points;
  for (int node = 0; node < 7200; ++node) {
    const int cluster = node / 2400;
    points.push_back({random.uniform(), cluster * 3.0 + random.uniform()});
  }
  points.push_back({0.5, 3.5});
  const Instance instance = with_depots(points, {7200, 7200, 7200});
  const Problem problem(instance);
  const Solution solution = constructed(problem, 1);
  for (int salesman = 0; salesman < 3; ++salesman) {
    std::set<int> far_clusters;
    for (const int city : solution.route(salesman)) {
      far_clusters.insert(problem.instance_node(city) / 2400);
    }
    far_clusters.erase(1);
    EXPECT_LE(far_clusters.size(), 1);
  }
  EXPECT_FALSE(solution.multipliers.empty()) << "the coarse division was not taken";
}

TEST(Construction, IsValidForEveryKindOfFleet) {
  int seed = 0;
  for (const test::Features& features : test::all_feature_combinations()) {
    ++seed;
    const Instance instance =
        test::featured_instance(features, 6 + seed % 3 * 70, 2 + seed % 4, seed);
    const Problem problem(instance);
    EXPECT_TRUE(is_valid(problem, constructed(problem, seed))) << features.describe();
  }
}

TEST(StretchTransfer, RelievesARouteAcrossEmptyLand) {
  Random random(3);
  // The second salesman has one city, far from the first one's town.
  std::vector<Point> points = towns(1, 0, random);
  points.insert(points.end(), {{3, 0}, {3, 0.1}});
  const Instance instance = with_depots(points, {0, town_size});
  const Problem problem(instance);
  Solution solution;
  for (int node = 1; node < town_size; ++node) {
    solution.cities.push_back(problem.city_of(node));
  }
  solution.close_route();
  solution.cities.push_back(problem.city_of(town_size + 1));
  solution.close_route();
  Meter meter = Meter::counting(0);
  Annealer(problem).descend(solution, meter);
  const double before = solution.score.longest;
  FlatRoutes routes;
  routes.load(problem, solution);
  routes.measure(problem);
  const Objective objective = Objective::fit(solution.lengths, 2, 0.01);
  for (int sweep = 0; sweep < 10 && solution.score.longest == before; ++sweep) {
    sweep_stretch_transfers(problem, {{}, {problem.route_cost(), objective}, 0, random, meter},
                            routes, solution);
  }
  EXPECT_TRUE(is_valid(problem, solution));
  EXPECT_LT(solution.score.longest, 0.85 * before);
}

TEST(StretchTransfer, ChangesRoutesByWhatItPredicts) {
  int seed = 0;
  int changed = 0;
  for (const test::Features& features : test::all_feature_combinations()) {
    SCOPED_TRACE(features.describe());
    ++seed;
    const Instance instance = test::featured_instance(features, 60, 2 + seed % 7, seed);
    const Problem problem(instance);
    // Poor and uneven, so that there is much to transfer.
    Solution solution;
    for (int city = 0; city < problem.cities(); ++city) {
      solution.cities.push_back(city);
      if (city >= problem.cities() - problem.salesmen()) {
        solution.close_route();
      }
    }
    solution.evaluate(problem);
    const std::vector<int> before = solution.offsets;
    FlatRoutes routes;
    routes.load(problem, solution);
    routes.measure(problem);
    Random random(seed);
    Meter meter = Meter::counting(0);
    const Objective objective = Objective::fit(solution.lengths, problem.spacing(), 0.1);
    const std::vector<RouteTotals> predicted = sweep_stretch_transfers(
        problem, {{}, {problem.route_cost(), objective}, 0, random, meter}, routes, solution);
    ASSERT_TRUE(is_valid(problem, solution));
    for (int route = 0; route < problem.salesmen(); ++route) {
      EXPECT_NEAR(predicted[route].length, solution.lengths[route], 1e-9 * solution.score.total);
    }
    changed += solution.offsets != before ? 1 : 0;
  }
  EXPECT_GT(changed, seed / 3);
}

}  // namespace
}  // namespace mtsp
