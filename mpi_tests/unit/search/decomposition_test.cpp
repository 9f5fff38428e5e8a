#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "model/octant_neighbours.hpp"
#include "search/annealer.hpp"
#include "search/construct/construction.hpp"
#include "search/decomposition/balance.hpp"
#include "search/decomposition/long_legs.hpp"
#include "search/decomposition/merge.hpp"
#include "search/decomposition/partition.hpp"
#include "search/fleet/fleet_construction.hpp"
#include "support/instances.hpp"

namespace mtsp {
namespace {

/// A greedy solution, cut into regions.
struct Decomposed {
  Decomposed(Instance of, int regions, int seed) : instance(std::move(of)), random(seed) {
    routes.load(problem, solution);
    routes.measure(problem);
    if (seed % 3 == 0) {
      partition.draw_by_routes(regions, 1 + seed / 3 % regions, solution, random, 1);
    } else {
      partition.draw(regions, random, 1);
    }
  }

  /// Rebuilds and anneals it. Sets `added` to what that adds to the length of each route.
  RegionChanges search(int index, std::vector<double>& added) {
    const auto region = Region::cut(problem, routes, partition.cities_of(index), {});
    if (region == nullptr) {
      return {};
    }
    const Problem& part = region->problem();
    region->set_objective(std::vector<double>(part.salesmen()), 10 * part.spacing(), 0.2);
    Solution found = reconstruct(part, shortest_legs(part), region->solution(), random, meter);
    Solution best = found;
    const Cooling cooling{{1}, {0.1}, meter.now(), meter.now() + 3e-4};
    Annealer annealer(part);
    annealer.descend(found, meter);
    annealer.run(cooling, cooling.end, found, best, random, meter);
    for (int route = 0; route < part.salesmen(); ++route) {
      added[region->salesmen()[route]] += found.lengths[route] - region->solution().lengths[route];
    }
    return region->changes_to(found);
  }

  Instance instance;
  Random random;
  Problem problem{instance};
  Meter meter = Meter::counting(0);
  Solution solution = construct_for_fleet(problem, shortest_legs(problem), random, meter);
  FlatRoutes routes;
  Partition partition{problem};
};

TEST(Region, ChangesTheWholeSolutionByWhatItPredictsAndMergesWithOthers) {
  int seed = 0;
  std::size_t nodes_changed = 0;
  for (const test::Features& features : test::all_feature_combinations()) {
    SCOPED_TRACE(features.describe());
    ++seed;
    Decomposed whole(test::featured_instance(features, 120, 1 + seed % 5, seed), 3, seed);
    std::vector<RegionChanges> all;
    for (int index = 0; index < whole.partition.regions(); ++index) {
      std::vector<double> expected = whole.solution.lengths;
      nodes_changed += all.emplace_back(whole.search(index, expected)).nodes.size();
      Solution merged = whole.solution;
      ASSERT_EQ(merge_regions(whole.problem, {&all.back(), 1}, merged), 0);
      ASSERT_TRUE(is_valid(whole.problem, merged));
      merged.evaluate(whole.problem);
      for (int route = 0; route < merged.routes(); ++route) {
        EXPECT_NEAR(merged.lengths[route], expected[route], 1e-9 * merged.score.total);
      }
    }
    merge_regions(whole.problem, all, whole.solution);
    ASSERT_TRUE(is_valid(whole.problem, whole.solution));
  }
  EXPECT_GT(nodes_changed, 5000);
}

TEST(Region, KeepsTheRulesOfItsFleetWhateverOtherRegionsDo) {
  using enum test::FleetOption;
  for (const test::FleetOption option : {speeds, max_stops, min_stops, capacity, pins}) {
    int cities_moved = 0;
    for (int seed = 1; seed <= 6; ++seed) {
      SCOPED_TRACE(test::fleet_option_names[static_cast<int>(option)]);
      Decomposed whole(test::binding_fleet_instance(option, 600, 6, seed), 5, seed);
      ASSERT_EQ(whole.solution.score.violation, 0);
      std::vector<RegionChanges> all;
      for (int index = 0; index < whole.partition.regions(); ++index) {
        std::vector<double> expected = whole.solution.lengths;
        all.push_back(whole.search(index, expected));
        Solution merged = whole.solution;
        merge_regions(whole.problem, {&all.back(), 1}, merged);
        merged.evaluate(whole.problem);
        EXPECT_THAT(merged.lengths, testing::Pointwise(testing::DoubleNear(1e-6), expected));
      }
      merge_regions(whole.problem, all, whole.solution);
      whole.solution.evaluate(whole.problem);
      EXPECT_EQ(whole.solution.score.violation, 0);
      const std::vector<int> salesman_of = salesmen_of_cities(whole.solution);
      for (int city = 0; city < whole.problem.cities(); ++city) {
        cities_moved += salesman_of[city] != whole.routes.route[city] ? 1 : 0;
      }
    }
    EXPECT_GT(cities_moved, 30);
  }
}

TEST(TailAnnealing, KeepsTheRulesOfAFleet) {
  using enum test::FleetOption;
  int changed = 0;
  for (const test::FleetOption option : {speeds, max_stops, min_stops, capacity, pins}) {
    Decomposed whole(test::binding_fleet_instance(option, 600, 6, 1), 1, 1);
    const Problem& problem = whole.problem;
    Solution after = whole.solution;
    const std::vector<double> predicted =
        anneal_tails(problem, find_leg_swaps(problem, after, INFINITY, 200), 100, 100, whole.routes,
                     whole.random, after);
    after.evaluate(problem);
    EXPECT_THAT(after.lengths, testing::Pointwise(testing::DoubleNear(1e-6), predicted));
    EXPECT_EQ(after.score.violation, 0);
    changed += after.cities != whole.solution.cities ? 1 : 0;
  }
  EXPECT_GE(changed, 2);
}

TEST(Merge, PatchesLoopsAndKeepsNearlyAllThatRegionsGain) {
  Decomposed whole(test::uniform_instance(3000, 1, 4), 12, 1);
  std::vector<RegionChanges> all;
  all.reserve(whole.partition.regions());
  std::vector<double> added(1);
  for (int index = 0; index < whole.partition.regions(); ++index) {
    all.push_back(whole.search(index, added));
  }
  const double before = whole.solution.score.total;
  EXPECT_LE(merge_regions(whole.problem, all, whole.solution), 1);
  ASSERT_TRUE(is_valid(whole.problem, whole.solution));
  whole.solution.evaluate(whole.problem);
  const double change = whole.solution.score.total - before;
  EXPECT_GT(std::abs(change - added[0]), 1e-6) << "no loop needed a patch";
  EXPECT_LT(added[0], 0);
  EXPECT_LT(change, 0.85 * added[0]);
}

TEST(TailAnnealing, LeavesTheLengthsThatItPredicts) {
  int seed = 0;
  int changed = 0;
  for (const test::Features& features : test::all_feature_combinations()) {
    SCOPED_TRACE(features.describe());
    ++seed;
    Decomposed whole(test::featured_instance(features, 120, 2 + seed % 4, seed), 2, 1);
    const Problem& problem = whole.problem;
    std::vector<LegSwap> swaps;
    for (int index = 0; index < 2; ++index) {
      const auto region = Region::cut(problem, whole.routes, whole.partition.cities_of(index), {});
      std::ranges::copy(region->leg_swaps(region->solution(), INFINITY, 20),
                        std::back_inserter(swaps));
    }
    whole.routes.measure(problem);
    Solution after = whole.solution;
    const double scale = whole.solution.score.total;
    const std::vector<double> predicted =
        anneal_tails(problem, swaps, scale, scale, whole.routes, whole.random, after);
    ASSERT_TRUE(is_valid(problem, after));
    after.evaluate(problem);
    for (int route = 0; route < after.routes(); ++route) {
      EXPECT_NEAR(after.lengths[route], predicted[route], 1e-9 * scale);
    }
    changed += after.cities != whole.solution.cities ? 1 : 0;
  }
  EXPECT_GT(changed, seed / 3);
}

TEST(TailAnnealing, EvensOutRoutesAndIgnoresSwapsWhoseLegsAreGone) {
  Decomposed whole(test::uniform_instance(3000, 4, 5), 1, 1);
  const Problem& problem = whole.problem;
  Solution& solution = whole.solution;
  std::vector<LegSwap> swaps = find_leg_swaps(problem, solution, 2 * problem.spacing(), 500);
  solution.offsets[1] = solution.offsets[1] / 2;
  solution.evaluate(problem);
  whole.routes.load(problem, solution);
  whole.routes.measure(problem);
  const double before = solution.score.longest;
  anneal_tails(problem, swaps, 0, 0.1 * before, whole.routes, whole.random, solution);
  ASSERT_TRUE(is_valid(problem, solution));
  solution.evaluate(problem);
  EXPECT_LT(solution.score.longest, 0.85 * before);
}

TEST(LongLegs, AreLedThroughTheCitiesThatTheyPass) {
  Decomposed whole(test::uniform_instance(3000, 3, 5), 1, 1);
  const Problem& problem = whole.problem;
  Solution& solution = whole.solution;
  std::swap(solution.cities[500], solution.cities[2500]);
  solution.evaluate(problem);
  const auto long_legs = [&] {
    whole.routes.load(problem, solution);
    whole.routes.measure(problem);
    int count = 0;
    for (int leg = 0; leg + 1 < problem.nodes(); ++leg) {
      count +=
          whole.routes.reach[leg + 1] - whole.routes.reach[leg] > 10 * problem.spacing() ? 1 : 0;
    }
    return count;
  };
  const int before = long_legs();
  const double total = solution.score.total;
  ASSERT_GE(before, 4);
  ASSERT_TRUE(split_long_legs(problem, whole.routes, whole.random, solution));
  ASSERT_TRUE(is_valid(problem, solution));
  solution.evaluate(problem);
  EXPECT_LT(solution.score.total, total);
  EXPECT_LE(long_legs(), before / 2);
}

TEST(Region, GivesItsRimOnlyNeighboursThatLieWithinIt) {
  const Decomposed whole(test::uniform_instance(8000, 4, 2), 8, 1);
  const auto region = Region::cut(whole.problem, whole.routes, whole.partition.cities_of(3), {});
  const Problem& part = region->problem();
  for (int city = 0; city < part.cities(); ++city) {
    ASSERT_GE(part.neighbour_lists().octant_lists()[city].front(), 0);
    for (const Neighbour& near : part.neighbours(city)) {
      ASSERT_TRUE(near.city >= 0 && near.city < part.cities() && near.city != city);
      ASSERT_EQ(near.cost, part.cost(city, near.city));
    }
  }
}

TEST(Region, OfTheGlobeIsFlatOnlyWhereThatHardlyChangesItsCosts) {
  for (const double degrees : {0.5, 50.0}) {
    Instance instance = test::uniform_instance(1200, 1, 2);
    instance.metric = Metric::great_circle;
    instance.fleet.speed = 2;
    for (Point& point : instance.points) {
      point = {20 + degrees * point.x / 100, degrees * point.y / 100};
    }
    const Decomposed whole(instance, 2, 1);
    const auto region = Region::cut(whole.problem, whole.routes, whole.partition.cities_of(0), {});
    const Problem& part = region->problem();
    EXPECT_EQ(part.embedded(0).z == 0, degrees < 1);
    for (int node = 1; node < part.nodes(); ++node) {
      const double exact = instance.distance(part.instance_node(0), part.instance_node(node)) / 2;
      ASSERT_NEAR(part.cost(0, node), exact, 5e-5 * exact);
    }
  }
}

TEST(Partition, CutsGroupsOfRoutesSoThatEveryRegionHasRoutesToTradeWith) {
  Decomposed whole(test::uniform_instance(12'000, 8, 2), 1, 1);
  whole.partition.draw_by_routes(12, 2, whole.solution, Random(3), 2);
  std::multiset<int> seen;
  for (int region = 0; region < 12; ++region) {
    std::set<int> routes;
    for (const int city : whole.partition.cities_of(region)) {
      seen.insert(city);
      routes.insert(whole.routes.route[city]);
    }
    EXPECT_GE(routes.size(), 2) << region;
  }
  EXPECT_EQ(seen.size(), whole.problem.cities());
  EXPECT_EQ(std::ranges::adjacent_find(seen), seen.end());
}

TEST(Partition, NeverCutsARouteThatReloads) {
  Instance instance = test::binding_fleet_instance(test::FleetOption::reload, 600, 8, 1);
  instance.fleet.allow_idle = true;
  Decomposed whole(instance, 1, 1);
  whole.solution.offsets = {0, 299, 599, 599, 599, 599, 599, 599, 599};
  whole.partition.draw_by_routes(4, 4, whole.solution, Random(3), 1);
  std::multiset<std::size_t> sizes;
  for (int region = 0; region < 4; ++region) {
    sizes.insert(whole.partition.cities_of(region).size());
  }
  EXPECT_EQ(sizes, (std::multiset<std::size_t>{0, 0, 299, 300}));
}

TEST(Region, InheritsOnlyOctantNeighboursThatLieWithinIt) {
  const Decomposed whole(test::uniform_instance(8000, 1, 2), 8, 1);
  const auto region = Region::cut(whole.problem, whole.routes, whole.partition.cities_of(3), {});
  const Problem& part = region->problem();
  std::vector<OctantNeighbours> afresh(part.cities(), no_octant_neighbours);
  find_octant_neighbours(part, part.neighbour_lists(), 1, {0, part.cities()}, afresh);
  int same = 0;
  for (int city = 0; city < part.cities(); ++city) {
    const OctantNeighbours& inherited = part.neighbour_lists().octant_lists()[city];
    EXPECT_TRUE(inherited == no_octant_neighbours || std::ranges::min(inherited) >= 0);
    same += inherited == afresh[city] ? 1 : 0;
  }
  EXPECT_GT(same, 0.7 * part.cities());
}

TEST(Partition, GivesEqualRegionsThatDoNotDependOnThreadsOrEarlierDraws) {
  const Instance instance = test::uniform_instance(701, 1, 2);
  const Problem problem(instance);
  Partition fresh(problem);
  Partition used(problem);
  used.draw(4, Random(9), 1);
  fresh.draw(7, Random(1), 1);
  used.draw(7, Random(1), 3);
  std::set<int> seen;
  for (int region = 0; region < 7; ++region) {
    const std::vector<int> cities = fresh.cities_of(region);
    EXPECT_EQ(cities.size(), 100);
    EXPECT_TRUE(std::ranges::is_permutation(cities, used.cities_of(region)));
    seen.insert(cities.begin(), cities.end());
  }
  EXPECT_EQ(seen.size(), 700);
}

TEST(BalancePlan, AsksTheLongestRouteToShedAndTheShortestToTake) {
  Decomposed whole(test::uniform_instance(2000, 5, 3), 4, 1);
  whole.solution.lengths = {100, 130, 100, 70, 100};
  whole.solution.score = {130, 500};
  const BalancePlan plan =
      BalancePlan::make(whole.problem, whole.solution, whole.routes, whole.partition, 2);
  EXPECT_EQ(std::ranges::max_element(plan.potentials) - plan.potentials.begin(), 1);
  EXPECT_EQ(std::ranges::min_element(plan.potentials) - plan.potentials.begin(), 3);
}

TEST(OctantNeighbours, BridgeTheGapBetweenTwoRows) {
  // Each city's twelve nearest lie in its own row.
  std::vector<Point> points{{-5, -5}};
  for (int x = 0; x < 200; ++x) {
    points.insert(points.end(), {{1.0 * x, 0}, {1.0 * x, 50}});
  }
  const Instance instance = Instance::from_points(points, 1);
  const Problem problem(instance);
  std::vector lists(problem.cities(), no_octant_neighbours);
  find_octant_neighbours(problem, problem.neighbour_lists(), 2, {0, problem.cities()}, lists);
  for (int node = 1; node < instance.size(); node += 2) {
    EXPECT_EQ(std::ranges::count(lists[problem.city_of(node)], problem.city_of(node + 1)), 1);
  }
}

}  // namespace
}  // namespace mtsp
