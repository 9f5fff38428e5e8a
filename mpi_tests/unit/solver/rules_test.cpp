#include <gtest/gtest.h>

#include <cmath>
#include <cstdlib>
#include <sstream>
#include <vector>

#include "bound/least_salesmen.hpp"
#include "bound/lower_bound.hpp"
#include "model/routes.hpp"
#include "model/unserved.hpp"
#include "model/violations.hpp"
#include "mtsp/island/solve.hpp"
#include "support/rules.hpp"

namespace mtsp {
namespace {

test::PlanValue value_of(const Instance& instance, const Result& result) {
  test::PlanValue value{0, 0, result.longest()};
  for (const UnservedStop& stop : result.unserved) {
    value.unserved += instance.priority.empty() ? 1 : instance.priority[stop.node];
  }
  for (int salesman = 0; instance.fleet.fewest && salesman < std::ssize(result.routes);
       ++salesman) {
    value.employed +=
        count_stops(instance.fleet, salesman, result.routes[salesman].nodes) > 0 ? 1 : 0;
  }
  return value;
}

bool is_as_good(const Instance& instance, const Result& result, const test::PlanValue& best) {
  const test::PlanValue found = value_of(instance, result);
  return result.feasible() && found.unserved <= best.unserved && found.employed <= best.employed &&
         found.longest <= best.longest * (1 + 1e-9);
}

void expect_true_bounds(const Instance& instance, const test::PlanValue& best) {
  ASSERT_NO_THROW(instance.validate());
  if (instance.fleet.fewest) {
    EXPECT_LE(least_salesmen(instance).count, std::max(best.employed, 1));
  } else if (best.unserved == 0) {
    EXPECT_LE(least_salesmen(instance).count, instance.fleet.salesmen);
    EXPECT_LE(lower_bound(Problem(instance), 1e-3), best.longest * (1 + 1e-9));
  }
}

void expect_best_plan(const Instance& instance, const test::PlanValue& best, int seed) {
  const bool possible = std::isfinite(best.unserved);
  Settings settings;
  settings.algorithm = seed % 3 == 0 ? Algorithm::aco : Algorithm::gahc;
  settings.limits.generations = 0;
  settings.threads = 1;
  Result result;
  try {
    result = solve(instance, settings);
    // Most jobs need no generation or one, and the test is quick because they get no more.
    for (const int generations : {1, 20}) {
      if (possible && !is_as_good(instance, result, best)) {
        settings.limits.generations = generations;
        result = solve(instance, settings);
      }
    }
  } catch (const InputError& error) {
    EXPECT_FALSE(possible) << error.what();
    return;
  }
  ASSERT_EQ(find_route_fault(instance, result.routes), std::nullopt);
  std::vector<Route> measured = result.routes;
  measure_routes(instance, measured);
  EXPECT_TRUE(result.routes == measured);
  EXPECT_EQ(result.violations, find_violations(instance, result.routes));
  EXPECT_EQ(result.unserved.size(), find_unserved(instance, result.routes).size());
  ASSERT_EQ(result.feasible(), possible) << testing::PrintToString(result.violations);
  EXPECT_FALSE(result.optimal && !possible);
  if (possible) {
    const test::PlanValue found = value_of(instance, result);
    ASSERT_EQ(found.unserved, best.unserved);
    ASSERT_EQ(found.employed, best.employed);
    EXPECT_NEAR(found.longest, best.longest, 1e-9 * best.longest);
    EXPECT_LE(result.lower_bound, best.longest * (1 + 1e-9));
  }
}

/// The parameter is a quarter of the combinations. MTSP_RULE_SEEDS="FIRST LAST" tries those jobs
/// instead.
class Rules : public testing::TestWithParam<int> {};

TEST_P(Rules, AgreeWithExhaustiveSearchInEveryCombination) {
  int first = 0;
  int last = (1U << test::rule_names.size()) - 1;
  if (const char* seeds = std::getenv("MTSP_RULE_SEEDS")) {
    std::istringstream(seeds) >> first >> last;
  }
  int met = 0;
  for (int seed = first + GetParam(); seed <= last; seed += 4) {
    const auto [instance, description] = test::ruled_job(seed);
    SCOPED_TRACE(description);
    const test::PlanValue best = test::best_plan(instance);
    if (std::isfinite(best.unserved)) {
      ++met;
      expect_true_bounds(instance, best);
    }
    expect_best_plan(instance, best, seed);
  }
  EXPECT_GE(met, (last - first) / 10);
}

INSTANTIATE_TEST_SUITE_P(Quarters, Rules, testing::Range(0, 4));

}  // namespace
}  // namespace mtsp
