#include "search/pool/route_pool.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <vector>

#include "search/annealer.hpp"
#include "search/pool/set_cover.hpp"
#include "support/instances.hpp"

namespace mtsp {
namespace {

void pool_routes_of(const Problem& problem, const Solution& solution, RoutePool& pool) {
  const std::vector<int> kinds = kinds_of_salesmen(problem);
  for (int salesman = 0; salesman < solution.routes(); ++salesman) {
    pool.offer(kinds[salesman], solution.route(salesman), solution.lengths[salesman]);
  }
}

TEST(RoutePool, KeepsTheShortestOrderOfEachSetForEachKind) {
  RoutePool pool;
  pool.offer(0, std::vector{1, 2, 3}, 10);
  pool.offer(0, std::vector{2, 1, 3}, 8);
  pool.offer(0, std::vector{3, 1, 2}, 9);
  pool.offer(1, std::vector{1, 2, 3}, 12);
  ASSERT_EQ(pool.routes().size(), 2U);
  pool.drop_longer_than(11);
  ASSERT_EQ(pool.routes().size(), 1U);
  EXPECT_EQ(pool.routes()[0].cities, (std::vector<std::uint16_t>{2, 1, 3}));
  EXPECT_EQ(pool.routes()[0].length, 8);
}

TEST(RoutePool, ForgetsTheOldestRoutesAndThoseOfOtherProblems) {
  RoutePool pool;
  std::vector<int> cities(100);
  for (int first = 0; first < 5000; ++first) {
    std::iota(cities.begin(), cities.end(), first);
    pool.offer(0, cities, 1);
  }
  EXPECT_LE(pool.routes().size(), 2000U);
  EXPECT_EQ(pool.routes().back().cities.front(), 4999);

  const Instance instance = test::uniform_instance(50, 3, 1);
  EXPECT_TRUE(RoutePool(Problem(instance), pool.routes()).routes().empty());
}

TEST(RoutePool, HoldsTheTrueLengthsOfAnAnnealsRoutes) {
  for (const test::Features& features : test::all_feature_combinations()) {
    SCOPED_TRACE(features.describe());
    const Instance instance = test::featured_instance(features, 20, 3, 1);
    const Problem problem(instance);
    Random random;
    Meter meter = Meter::counting(0);
    Solution current = test::random_solution(problem, random);
    Solution best = current;
    const double limit = current.score.longest;
    RoutePool pool;
    Annealer annealer(problem);
    annealer.collect_routes(pool, limit);
    const Cooling cooling{{.temperature = 0.3}, {.temperature = 0.1}, 0, 1e-4};
    annealer.run(cooling, cooling.end, current, best, random, meter);
    ASSERT_FALSE(pool.routes().empty());
    for (const PooledRoute& route : pool.routes()) {
      double length = 0;
      int last = problem.start(route.kind);
      for (const int city : route.cities) {
        length += problem.cost(last, city);
        last = city;
      }
      ASSERT_NEAR(route.length, length + problem.cost(last, problem.end(route.kind)), 1e-6 * limit);
      ASSERT_LT(route.length, limit);
    }
  }
}

TEST(SetCover, FindsTheRoutesOfOneSolutionAmongOthersAndNothingBetter) {
  for (const bool own_depots : {false, true}) {
    const Instance instance = test::featured_instance({.own_depots = own_depots}, 60, 4, 1);
    const Problem problem(instance);
    Random random;
    Meter meter = Meter::counting(0);
    std::vector<Solution> solutions(30);
    std::ranges::generate(solutions, [&] { return test::random_solution(problem, random); });
    RoutePool pool;
    for (const Solution& solution : solutions) {
      pool_routes_of(problem, solution, pool);
    }
    std::ranges::sort(solutions, {}, &Solution::score);
    const Solution found =
        find_better_cover(problem, pool, solutions[1], 0.01, random, meter).value_or(solutions[1]);
    EXPECT_TRUE(is_valid(problem, found));
    EXPECT_DOUBLE_EQ(found.score.longest, solutions[0].score.longest);
    EXPECT_FALSE(find_better_cover(problem, pool, found, meter.now() + 0.002, random, meter));
  }
}

}  // namespace
}  // namespace mtsp
