#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <string>
#include <vector>

#include "model/routes.hpp"
#include "model/violations.hpp"
#include "mtsp/island/solve.hpp"
#include "support/brute_force.hpp"
#include "support/fleets.hpp"
#include "support/instances.hpp"
#include "support/search.hpp"

namespace mtsp {
namespace {

using test::FleetOption;

Settings counted_run(std::int64_t generations, Algorithm algorithm = Algorithm::gahc) {
  Settings settings;
  settings.algorithm = algorithm;
  settings.limits.generations = generations;
  settings.threads = 1;
  return settings;
}

std::vector<double> longest_first(const Result& result) {
  std::vector<double> lengths(result.routes.size());
  std::ranges::transform(result.routes, lengths.begin(), &Route::length);
  std::ranges::sort(lengths, std::greater{});
  return lengths;
}

int employed_in(const Fleet& fleet, const Result& result) {
  int employed = 0;
  for (int salesman = 0; salesman < std::ssize(result.routes); ++salesman) {
    employed += count_stops(fleet, salesman, result.routes[salesman].nodes) > 0 ? 1 : 0;
  }
  return employed;
}

/// Returns whether the limits can be met.
bool expect_exhaustive_outcome(const Instance& instance, const Score& best,
                               const std::function<Result()>& run) {
  const bool possible = std::isfinite(best.longest);
  Result result;
  try {
    result = run();
  } catch (const InputError& error) {
    EXPECT_FALSE(possible) << error.what();
    return false;
  }
  EXPECT_EQ(find_route_fault(instance, result.routes), std::nullopt);
  EXPECT_EQ(result.violations, find_violations(instance, result.routes));
  EXPECT_EQ(result.feasible(), possible);
  EXPECT_FALSE(result.optimal && !possible);
  if (possible) {
    const double tolerance = 1e-9 * best.longest;
    EXPECT_NEAR(result.longest(), best.longest, tolerance);
    EXPECT_LE(result.lower_bound, best.longest + tolerance);
    EXPECT_EQ(instance.fleet.fewest ? employed_in(instance.fleet, result) : 0, best.violation);
    const std::vector<double> lengths = longest_first(result);
    for (std::size_t rank = 1; rank < std::min(lengths.size(), best.runners_up.size() + 1);
         ++rank) {
      EXPECT_NEAR(lengths[rank], best.runners_up[rank - 1], tolerance);
    }
  }
  return possible;
}

bool exclude_each_other(FleetOption first, FleetOption second) {
  return first <= FleetOption::no_depot && first != second &&
         (second <= FleetOption::choose_depot || second == FleetOption::reload);
}

/// The parameter is one option, which is tried alone and with each later one.
class FleetOptions : public testing::TestWithParam<int> {};

TEST_P(FleetOptions, AgreeWithExhaustiveSearchAloneAndInPairs) {
  constexpr int rounds = 2;
  std::vector<test::Features> features = test::all_feature_combinations();
  std::erase_if(features,
                [](const auto& one) { return one.costs == test::Features::Costs::missing_links; });
  const auto first = static_cast<FleetOption>(GetParam());
  int met = 0;
  for (int other = GetParam(); other < std::ssize(test::fleet_option_names); ++other) {
    const auto second = static_cast<FleetOption>(other);
    for (int round = 0;
         round < (first == second ? 3 : 1) * rounds && !exclude_each_other(first, second);
         ++round) {
      const int seed = (round * 100 + GetParam()) * 100 + other;
      Random random(seed);
      const test::Features& drawn = features[random.below(static_cast<int>(features.size()))];
      const int salesmen = 2 + random.below(2);
      const int starts = first <= FleetOption::no_depot ? (drawn.own_depots ? salesmen : 1) : 0;
      const int ends =
          first == FleetOption::no_depot && drawn.ends == test::Features::Ends::own ? salesmen : 0;
      Instance instance =
          test::featured_instance(drawn, std::max(7 - starts - ends, salesmen), salesmen, seed);
      if (instance.size() > 9 && first == FleetOption::no_depot) {
        continue;
      }
      test::add_option(first, random, instance);
      if (second != first) {
        test::add_option(second, random, instance);
      }
      // Alike salesmen are employed by number, whatever their pins.
      instance.fleet.speeds = instance.fleet.fewest && !instance.fleet.pins.empty()
                                  ? std::vector{1.0, 1.1, 1.2}
                                  : instance.fleet.speeds;
      instance.fleet.speeds.resize(std::min<std::size_t>(instance.fleet.speeds.size(), salesmen));
      SCOPED_TRACE(testing::Message() << "with " << test::fleet_option_names.at(other) << ", seed "
                                      << seed << ", " << drawn.describe());
      const Algorithm algorithm = round % 2 == 0 ? Algorithm::gahc : Algorithm::aco;
      const Settings settings = counted_run(6, algorithm);
      const Score best = test::brute_force(instance);
      expect_exhaustive_outcome(instance, best, [&] { return test::search(instance, settings); });
      met += expect_exhaustive_outcome(instance, best, [&] { return solve(instance, settings); })
                 ? 1
                 : 0;
    }
  }
  EXPECT_GE(met, 3);
}

INSTANTIATE_TEST_SUITE_P(Each, FleetOptions,
                         testing::Range(0, static_cast<int>(test::fleet_option_names.size())),
                         [](const auto& option) {
                           return std::string(test::fleet_option_names.at(option.param));
                         });

TEST(Fleets, EveryOptionWorksWithEveryKindOfDistanceOnLongRoutes) {
  for (int option = 0; option <= static_cast<int>(FleetOption::balance); ++option) {
    const auto costs = static_cast<test::Features::Costs>(option % 5);
    Instance instance =
        test::featured_instance({.costs = costs, .service = option % 2 == 0}, 450, 3, option);
    Random random(option);
    test::add_option(static_cast<FleetOption>(option), random, instance);
    instance.fleet.max_stops.assign(instance.fleet.max_stops.size(), 151);
    instance.fleet.min_stops.assign(instance.fleet.min_stops.size(), 149);
    const Result first = solve(instance, counted_run(0));
    const Result result = solve(instance, counted_run(12));
    EXPECT_EQ(find_route_fault(instance, result.routes), std::nullopt) << option;
    EXPECT_TRUE(result.feasible()) << option;
    EXPECT_LT(result.longest(), first.longest()) << option;
    EXPECT_LE(result.lower_bound, result.longest()) << option;
  }
}

TEST(Fleets, BalanceGivesAFarCityOneSalesmanAndLevelsTheRest) {
  const Instance town = test::uniform_instance(61, 3, 5);
  Instance instance = town;
  instance.points.push_back({700, 900});
  instance.fleet.salesmen = 4;
  instance.fleet.tie_break = TieBreak::balance;
  const Result result = solve(instance, counted_run(60));
  EXPECT_DOUBLE_EQ(result.longest(), 2 * instance.distance(0, 61));
  EXPECT_EQ(result.stop, Stop::generations);
  EXPECT_LE(longest_first(result)[1], 1.01 * solve(town, counted_run(60)).longest());
}

TEST(Fleets, TheFewestSalesmenAreFoundThoughFirstRoutesAreFarTooLong) {
  Instance instance = test::uniform_instance(300, 6, 2);
  instance.fleet.max_length = 1.01 * solve(instance, counted_run(40)).longest();
  instance.fleet.salesmen = 100;
  instance.fleet.fewest = true;
  const Result result = solve(instance, counted_run(0));
  EXPECT_TRUE(result.feasible());
  EXPECT_EQ(result.routes.size(), 6);
}

TEST(Fleets, InitialRoutesThatBreakLimitsAreMended) {
  Instance instance = test::uniform_instance(7, 2, 3);
  instance.fleet.min_stops = {3};
  instance.fleet.pins = {-1, 1, -1, -1, -1, -1, 0};
  const Result result =
      test::search(instance, counted_run(4), {{0, {0, 1, 2, 3, 4, 5, 0}}, {0, {0, 6, 0}}});
  EXPECT_TRUE(result.feasible());
  EXPECT_NEAR(result.longest(), test::brute_force(instance).longest, 1e-9);
}

TEST(Fleets, DecimalDemandsFillACapacityExactly) {
  Instance instance = test::uniform_instance(7, 2, 3);
  instance.demand = {0, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1};
  instance.fleet.capacities = {0.3};
  EXPECT_TRUE(solve(instance, counted_run(1)).feasible());
  EXPECT_TRUE(test::search(instance, counted_run(1)).feasible());
}

}  // namespace
}  // namespace mtsp
