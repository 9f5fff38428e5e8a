#include "bound/exact/optimal_routes.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <string>
#include <vector>

#include "model/missing_links.hpp"
#include "model/routes.hpp"
#include "model/violations.hpp"
#include "support/brute_force.hpp"
#include "support/fleets.hpp"
#include "support/instances.hpp"

namespace mtsp {
namespace {

using test::FleetOption;

/// Returns whether there is a solution.
bool expect_exhaustive_routes(Instance instance) {
  const std::vector<Route> routes = optimal_routes(instance);
  const double missing = find_missing_links(instance).threshold;
  std::ranges::replace_if(
      instance.matrix, [&](double entry) { return entry >= missing; }, INFINITY);
  const Score best = test::brute_force(instance);
  EXPECT_EQ(routes.empty(), std::isinf(best.longest));
  if (routes.empty()) {
    return false;
  }
  EXPECT_EQ(find_route_fault(instance, routes), std::nullopt);
  EXPECT_EQ(find_violations(instance, routes), std::vector<std::string>{});
  std::vector<double> lengths;
  for (int salesman = 0; salesman < std::ssize(routes); ++salesman) {
    lengths.push_back(instance.route_length(routes[salesman].nodes, salesman));
    EXPECT_EQ(routes[salesman].length, lengths.back());
  }
  std::ranges::sort(lengths, std::greater{});
  EXPECT_NEAR(lengths[0], best.longest, 1e-8);
  EXPECT_NEAR(std::reduce(lengths.begin(), lengths.end()), best.total, 1e-8);
  for (std::size_t rank = 0; rank < best.runners_up.size(); ++rank) {
    EXPECT_NEAR(lengths[rank + 1], best.runners_up[rank], 1e-8);
  }
  return true;
}

TEST(OptimalRoutes, AgreeWithExhaustiveSearchUnderAnyMixOfOptions) {
  std::uint64_t seed = 0;
  int solved = 0;
  for (const test::Features& features : test::all_feature_combinations()) {
    for (int repeat = 0; repeat < 4; ++repeat) {
      SCOPED_TRACE(features.describe() + ", seed " + std::to_string(++seed));
      Random random(seed, 3);
      const int salesmen = 1 + random.below(4);
      Instance instance = test::featured_instance(features, 4 + random.below(3), salesmen, seed);
      if (repeat > 0) {
        test::add_option(static_cast<FleetOption>(repeat - 1), random, instance);
      }
      if (city_nodes(instance).size() > 7) {
        continue;
      }
      for (const FleetOption option :
           {FleetOption::speeds, FleetOption::max_stops, FleetOption::min_stops,
            FleetOption::capacity, FleetOption::reload, FleetOption::pins, FleetOption::balance}) {
        if (random.chance(0.25) && (option != FleetOption::reload || instance.fleet.has_start())) {
          test::add_option(option, random, instance);
        }
      }
      solved += expect_exhaustive_routes(instance) ? 1 : 0;
    }
  }
  EXPECT_GT(solved, 400);
}

TEST(OptimalRoutes, ChooseAmongMoreDepotsThanThereAreCities) {
  for (int seed = 0; seed < 20; ++seed) {
    Instance instance = test::uniform_instance(13, 2, seed);
    instance.fleet.choose_depot = true;
    instance.fleet.starts = {0, 1, 2, 3, 4, 5, 6, 7};
    instance.fleet.open = seed % 2 == 0;
    EXPECT_TRUE(expect_exhaustive_routes(instance));
  }
}

TEST(OptimalRoutes, LeaveSpareSalesmenAtHome) {
  for (const TieBreak tie_break : {TieBreak::total, TieBreak::balance}) {
    Instance instance = test::uniform_instance(4, 6, 1);
    instance.fleet.allow_idle = true;
    instance.fleet.tie_break = tie_break;
    EXPECT_TRUE(expect_exhaustive_routes(instance));
    EXPECT_EQ(optimal_routes(instance).back().nodes, (std::vector{0, 0}));
    instance.fleet.speeds = {1, 1, 1, 1, 1, 2};
    EXPECT_TRUE(expect_exhaustive_routes(instance));
  }
}

/// Cities evenly around a circle of radius 1 about the depot.
Instance wheel(int cities, int salesmen) {
  std::vector<Point> points(1);
  for (int city = 0; city < cities; ++city) {
    const double angle = 2 * std::numbers::pi * (city * 7 % cities) / cities;
    points.push_back({std::cos(angle), std::sin(angle)});
  }
  return Instance::from_points(points, salesmen);
}

TEST(OptimalRoutes, CutAWheelOfSixteenIntoEqualSectors) {
  const std::vector<Route> routes = optimal_routes(wheel(16, 4));
  ASSERT_EQ(routes.size(), 4U);
  for (const Route& route : routes) {
    EXPECT_NEAR(route.length, 2 + 6 * std::sin(std::numbers::pi / 16), 1e-12);
  }
}

TEST(OptimalRoutes, DeclineWhatWouldTakeTooLong) {
  EXPECT_TRUE(optimal_routes(wheel(17, 2)).empty());
  Instance mixed = wheel(16, 8);
  mixed.fleet.speeds = {1, 2, 3, 4, 5, 6, 7, 8};
  EXPECT_TRUE(optimal_routes(mixed, 0.01).empty());
}

}  // namespace
}  // namespace mtsp
