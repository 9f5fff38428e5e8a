#include <gtest/gtest.h>

#include <algorithm>
#include <functional>
#include <numeric>

#include "search/annealer.hpp"
#include "search/construct/construction.hpp"
#include "search/moves/reversals.hpp"
#include "search/moves/tail_exchange.hpp"
#include "search/tidy.hpp"
#include "support/instances.hpp"

namespace mtsp {
namespace {

/// A random solution, and what a move needs.
struct Trial {
  Trial(const Problem& of, Random& stream) : problem(of), random(stream) {}

  const Problem& problem;
  Random& random;
  Solution solution = test::random_solution(problem, random);
  Objective objective = Objective::fit(solution.lengths, 20, 0.1);
  std::vector<int> cities;
  Meter meter = Meter::counting(0);
  double tolerance = 1e-9 * (1 + solution.score.total);

  [[nodiscard]] FlatRoutes measured_routes() const {
    FlatRoutes routes;
    routes.load(problem, solution);
    routes.measure(problem);
    return routes;
  }

  Sweep sweep(double temperature) {
    cities.resize(problem.cities());
    std::iota(cities.begin(), cities.end(), 0);
    return {cities, {problem.route_cost(), objective}, temperature, random, meter};
  }

  /// The solution must be valid and have the `predicted` lengths.
  void expect_lengths(const std::vector<double>& predicted) {
    ASSERT_TRUE(is_valid(problem, solution));
    Solution measured = solution;
    measured.evaluate(problem);
    for (int route = 0; route < solution.routes(); ++route) {
      EXPECT_NEAR(predicted[route], measured.lengths[route], tolerance);
    }
  }

  [[nodiscard]] double rise_since(const std::vector<double>& before) const {
    double rise = 0;
    for (int route = 0; route < solution.routes(); ++route) {
      rise += objective.change(route, before[route], solution.lengths[route] - before[route]);
    }
    return rise;
  }
};

void for_each_trial(const std::function<void(Trial&)>& check) {
  test::for_each_problem([&](const Problem& problem, Random& random) {
    SCOPED_TRACE(testing::Message()
                 << problem.cities() << " cities, plain " << problem.route_cost().plain());
    Trial trial(problem, random);
    check(trial);
  });
}

TEST(RouteCost, ScalesTravelButNotServiceAndChargesForOverload) {
  Instance instance = test::uniform_instance(5, 2, 1);
  instance.demand = {0, 4, 4, 4, 4};
  instance.fleet.speeds = {1, 2};
  instance.fleet.capacities = {10, 20};
  const Problem problem(instance);
  const RouteCost& cost = problem.route_cost();
  const RouteTotals totals{.length = 30, .service = 10, .load = 12};
  EXPECT_EQ(cost.length(0, totals), 2 * 20 + 10);
  EXPECT_EQ(cost.length(1, totals), 30);
  EXPECT_NEAR(cost.excess(0, totals), 2 / 4.0 + 0.25, 1e-9);
  EXPECT_EQ(cost.excess(1, totals), 0);
  Objective total(2, 1, 0, INFINITY);
  total.price_limits(problem, {.excess = 8 / problem.spacing()});
  EXPECT_NEAR(MovePricer(cost, total).change(0, totals, {.length = 1, .load = -4}), 2 - 6, 1e-9);
  EXPECT_EQ(MovePricer(cost, total).affordable(0, totals, 8), 4);
}

TEST(Objective, FitsAMeanWeightOfOneAndInvertsItsChange) {
  // Only 30 and 40 exceed the threshold of 26: (4 + 14) / 12 + 3 * 0.5 = 3.
  const Objective objective = Objective::fit(std::vector<double>{10, 30, 40}, 12, 0.5);
  EXPECT_DOUBLE_EQ(objective.weight(0, 26), 0.5);
  EXPECT_DOUBLE_EQ(objective.change(0, 20, 12), 0.5 * 12 + 36.0 / 24);
  for (const double length : {0, 25, 26, 90}) {
    EXPECT_NEAR(objective.change(0, length, objective.affordable(0, length, 3)), 3, 1e-12);
  }
}

TEST(Objective, MultipliersMakeARouteThatStaysLongEverDearer) {
  const std::vector<double> lengths{99, 101};
  std::vector<double> multipliers;
  for (const double weight : {1.1, 1.2, 1.3}) {
    const Objective objective = Objective::fit(lengths, 10, 0.1, multipliers);
    EXPECT_NEAR(objective.weight(1, lengths[1]), weight, 1e-12);
    objective.update_multipliers(lengths, 1, multipliers);
  }
}

TEST(RuinRecreate, PredictsEachLengthAndKeepsOnlyWhatIsAllowed) {
  int kept = 0;
  for_each_trial([&](Trial& trial) {
    LinkedRoutes routes(trial.problem);
    routes.load(trial.solution);
    RuinRecreate moves(trial.problem, routes);
    moves.find_long_legs();
    for (int step = 0; step < 25; ++step) {
      const Solution before = trial.solution;
      const bool changed =
          moves.step(trial.random.below(trial.problem.cities()), trial.objective, 5, trial.random);
      routes.store(trial.solution);
      trial.expect_lengths(routes.lengths());
      EXPECT_TRUE(changed || trial.solution.cities == before.cities);
      EXPECT_LE(trial.rise_since(before.lengths), 5 + trial.tolerance * (1 + before.score.total));
      kept += changed ? 1 : 0;
    }
  });
  EXPECT_GT(kept, 1000);
}

TEST(ReversalsAndKicks, PredictEachLength) {
  double saved = 0;
  for_each_trial([&](Trial& trial) {
    FlatRoutes routes = trial.measured_routes();
    sweep_reversals(trial.problem, trial.sweep(1), routes);
    LinKernighan moves(trial.problem, routes);
    for (int city = 0; city < std::min(trial.problem.cities(), 40); ++city) {
      const double& length = routes.totals[routes.route[city]].length;
      const double before = length;
      moves.kick(city, 1, trial.random, trial.meter);
      const double gain = before - length;
      EXPECT_GT(gain, -1 - trial.tolerance);
      saved += gain;
    }
    routes.store(trial.problem, trial.solution);
    trial.expect_lengths(routes.lengths(trial.problem));
  });
  EXPECT_GT(saved, 0);
}

TEST(TailExchange, PredictsEachLengthAndOnlyImprovesWhenCold) {
  int improved = 0;
  for_each_trial([&](Trial& trial) {
    const Solution before = trial.solution;
    FlatRoutes routes = trial.measured_routes();
    routes.totals = sweep_tail_exchanges(trial.problem, trial.sweep(0), routes, trial.solution);
    trial.expect_lengths(routes.lengths(trial.problem));
    EXPECT_LE(trial.rise_since(before.lengths), trial.tolerance * (1 + before.score.total));
    improved += trial.rise_since(before.lengths) < 0 ? 1 : 0;
  });
  EXPECT_GT(improved, 50);
}

TEST(Construction, GivesValidSolutionsAndFollowsAGuide) {
  for_each_trial([](Trial& trial) {
    const std::vector<RankedLeg> legs = shortest_legs(trial.problem);
    for (int round = 0; round < 8; ++round) {
      EXPECT_TRUE(
          is_valid(trial.problem, construct(trial.problem, legs, trial.random, trial.meter)));
    }
    const Solution rebuilt =
        reconstruct(trial.problem, legs, trial.solution, trial.random, trial.meter);
    for (int route = 0; route < rebuilt.routes(); ++route) {
      EXPECT_TRUE(std::ranges::is_permutation(rebuilt.route(route), trial.solution.route(route)));
    }
  });
}

TEST(Tidy, ShortensTheTotalButNeverLengthensTheLongest) {
  const Instance instance = test::uniform_instance(40, 4, 1);
  const Problem problem(instance);
  Random random;
  const Solution messy = test::random_solution(problem, random);
  const Solution tidied = tidy(problem, messy);
  EXPECT_TRUE(is_valid(problem, tidied));
  EXPECT_LE(tidied.score.longest, messy.score.longest);
  EXPECT_LT(tidied.score.total, messy.score.total / 2);
}

}  // namespace
}  // namespace mtsp
