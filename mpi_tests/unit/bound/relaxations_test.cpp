#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <string>
#include <vector>

#include "bound/distinct_places.hpp"
#include "bound/exact/optimal_routes.hpp"
#include "bound/loop_bound.hpp"
#include "bound/lower_bound.hpp"
#include "model/routes.hpp"
#include "support/fleets.hpp"
#include "support/instances.hpp"

namespace mtsp {
namespace {

using test::FleetOption;

double converged_bound(const Instance& instance) { return lower_bound(Problem(instance), 0.03); }

/// 0 if there is no solution.
double optimum_of(const Instance& instance) {
  return Result{.routes = optimal_routes(instance), .run = {}, .history = {}}.longest();
}

/// Gives some of the cities the place of another, or one near it.
void crowd(Instance& instance, double spread, Random& random) {
  const std::vector<int> cities = city_nodes(instance);
  for (std::size_t city = 1; city < cities.size() && !instance.points.empty(); ++city) {
    if (random.chance(0.6)) {
      Point& point = instance.points[cities[city]] = instance.points[cities[city - 1]];
      point.y += spread * random.uniform() * (point.y > 0 ? -1 : 1);
    }
  }
}

/// Checks the bounds of small jobs of every kind, once `change` has made them into those of
/// interest. Returns their mean share of the optimum.
template <class Change>
double check_bounds(Change change) {
  std::uint64_t seed = 0;
  double shares = 0;
  int jobs = 0;
  for (const test::Features& features : test::all_feature_combinations()) {
    for (int repeat = 0; repeat < 2; ++repeat) {
      Random random(++seed, 4);
      Instance instance =
          test::featured_instance(features, 4 + random.below(5), 1 + random.below(4), seed);
      change(instance, random);
      if (const double optimum = city_nodes(instance).size() > 11 ? 0 : optimum_of(instance);
          optimum > 0) {
        const double bound = lower_bound(Problem(instance), 0.002);
        EXPECT_LE(bound, optimum * (1 + 1e-12)) << features.describe() << ", seed " << seed;
        shares += bound / optimum;
        ++jobs;
      }
    }
  }
  EXPECT_GT(jobs, 250);
  return shares / jobs;
}

void maybe_add(FleetOption option, Random& random, Instance& instance) {
  if (random.chance(0.3)) {
    test::add_option(option, random, instance);
  }
}

TEST(MixedSpeeds, NeverExceedTheOptimum) {
  const double share = check_bounds([](Instance& instance, Random& random) {
    crowd(instance, 10, random);
    maybe_add(random.chance(0.5) ? FleetOption::start_anywhere : FleetOption::choose_depot, random,
              instance);
    test::add_option(FleetOption::speeds, random, instance);
    if (instance.fleet.allow_idle && random.chance(0.3)) {
      instance.fleet.max_stops.assign(instance.fleet.salesmen, 99);
      instance.fleet.max_stops.back() = 0;
    }
  });
  EXPECT_GT(share, 0.85);
}

TEST(MixedSpeeds, ShareTheTravelByTheSumOfTheSpeeds) {
  Instance instance = test::uniform_instance(300, 2, 1);
  const double even = converged_bound(instance);
  instance.fleet.speeds = {1.5, 0.5};
  EXPECT_GT(converged_bound(instance), 0.99 * even);
}

TEST(MixedSpeeds, DoNotLetTheSlowServeWithoutTravelling) {
  // Cities in a row to either side, 1 apart and with 1 of service. Out and back, each takes the
  // fast salesman 3 and the slow one 9, so they can share 120 of them in 270.
  std::vector<Point> points(1);
  for (int city = -30; city <= 90; ++city) {
    points.insert(points.end(), city != 0 ? 1 : 0, {1.0 * city, 0});
  }
  Instance instance = Instance::from_points(points, 2);
  instance.service.assign(points.size(), 1);
  instance.fleet.speeds = {1, 0.25};
  const double bound = converged_bound(instance);
  EXPECT_LE(bound, 270);
  // With all of the service left to the slow one, it would be (240 + 120 / 4) / 1.25.
  EXPECT_GT(bound, 1.1 * 216);
}

TEST(Loops, NeverExceedTheOptimum) {
  const double share = check_bounds([](Instance& instance, Random& random) {
    test::add_option(FleetOption::no_depot, random, instance);
    crowd(instance, 20, random);
    maybe_add(FleetOption::speeds, random, instance);
  });
  EXPECT_GT(share, 0.75);
}

TEST(Loops, NeverExceedTheOptimumUnderAnyMultipliers) {
  for (int seed = 0; seed < 300; ++seed) {
    Random random(seed);
    Instance instance = test::uniform_instance(9, 1 + seed % 4, seed);
    instance.fleet.no_depot = true;
    crowd(instance, 30, random);
    const double optimum = optimum_of(instance);
    const Problem problem(instance);
    const FarCities far(problem);
    Multipliers multipliers(far);
    std::ranges::generate(multipliers.values, [&] { return 30 * (random.uniform() - 0.5); });
    const std::vector<TreeEdge> tree = minimum_tree(far, multipliers);
    const Workload workload(far);
    EXPECT_LE(LoopBound(tree, multipliers, workload).least_total(optimum),
              problem.salesmen() * optimum * (1 + 1e-12))
        << "seed " << seed;
  }
}

TEST(Loops, GiveEachFarTownAWholeNumberOfSalesmen) {
  // Two rings of radius 1 and 3 have a loop each, so the small one cannot relieve the large one.
  std::vector<Point> points;
  for (int city = 0; city < 12; ++city) {
    const double angle = std::numbers::pi * city / 6;
    points.push_back({std::cos(angle), std::sin(angle)});
    points.push_back({100 + 3 * std::cos(angle), 3 * std::sin(angle)});
  }
  Instance instance = Instance::from_points(points, 2);
  instance.fleet.no_depot = true;
  EXPECT_NEAR(converged_bound(instance), 72 * std::sin(std::numbers::pi / 12), 0.05);
}

TEST(DistinctPlaces, NeverExceedTheOptimum) {
  int merged = 0;
  const double share = check_bounds([&](Instance& instance, Random& random) {
    maybe_add(FleetOption::no_depot, random, instance);
    crowd(instance, 0, random);
    maybe_add(FleetOption::speeds, random, instance);
    merged += distinct_places(Problem(instance)) ? 1 : 0;
  });
  EXPECT_GT(merged, 100);
  EXPECT_GT(share, 0.8);
}

TEST(DistinctPlaces, GiveRepeatsTheBoundOfTheirPlainTwinAsSoon) {
  const Instance plain = test::uniform_instance(300, 3, 1);
  Instance repeats = plain;
  for (int copy = 0; copy < 9; ++copy) {
    repeats.points.insert(repeats.points.end(), plain.points.begin() + 1, plain.points.end());
  }
  EXPECT_DOUBLE_EQ(converged_bound(repeats), converged_bound(plain));
  repeats.service.assign(repeats.size(), 1);
  EXPECT_GT(converged_bound(repeats), 0.97 * (converged_bound(plain) + 2990.0 / 3));
}

Instance as_matrix(const Instance& plain) {
  Instance instance = plain;
  for (int entry = 0; entry < plain.size() * plain.size(); ++entry) {
    instance.matrix.push_back(plain.distance(entry / plain.size(), entry % plain.size()));
  }
  instance.metric = Metric::matrix;
  return instance;
}

TEST(OneWayCosts, OneDearerEntryCostsTheBoundNothing) {
  const Instance plain = as_matrix(test::uniform_instance(200, 2, 1));
  Instance job = plain;
  job.matrix[1 * 200 + 2] += 0.01;
  const Problem problem(job);
  EXPECT_TRUE(FarCities(problem).undirected);
  EXPECT_NEAR(converged_bound(job), converged_bound(plain), 0.2);
}

TEST(OneWayCosts, AnUndirectedTreeTakesEachEdgeInItsCheaperDirection) {
  const Instance plain = as_matrix(test::uniform_instance(200, 1, 1));
  const auto tree_weight = [](const Instance& instance) {
    const Problem problem(instance);
    const FarCities far(problem);
    EXPECT_TRUE(far.undirected);
    const std::vector<TreeEdge> tree = minimum_tree(far, Multipliers(far));
    return std::transform_reduce(tree.begin(), tree.end(), 0.0, std::plus(),
                                 [](const TreeEdge& edge) { return edge.weight; });
  };
  for (int city = 2; city < 200; city += 19) {
    Instance job = plain;
    // Every way into the city is long, and so is every way out but one.
    for (int other = 0; other < 200; ++other) {
      job.matrix[other * 200 + city] = job.matrix[city * 200 + other] = 200;
    }
    Instance both = job;
    job.matrix[city * 200 + 1] = both.matrix[city * 200 + 1] = both.matrix[1 * 200 + city] = 199;
    EXPECT_NEAR(tree_weight(job), tree_weight(both), 1e-9);
  }
}

TEST(OneWayCosts, TheFirstBoundIsAtLeastThatOfTheBestAssignment) {
  for (int seed = 0; seed < 30; ++seed) {
    const Instance instance =
        test::featured_instance({.costs = test::Features::Costs::directed_matrix}, 6, 1, seed);
    std::vector<int> next(instance.size());
    std::iota(next.begin(), next.end(), 0);
    double least = INFINITY;
    do {
      double total = 0;
      for (int node = 0; node < instance.size(); ++node) {
        total += next[node] == node ? INFINITY : instance.distance(node, next[node]);
      }
      least = std::min(least, total);
    } while (std::ranges::next_permutation(next).found);
    const double bound = lower_bound(Problem(instance), 0);
    EXPECT_GE(bound, least) << "seed " << seed;
    EXPECT_LE(bound, optimum_of(instance)) << "seed " << seed;
  }
}

}  // namespace
}  // namespace mtsp
