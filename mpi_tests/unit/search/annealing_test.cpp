#include <gtest/gtest.h>

#include <algorithm>
#include <functional>

#include "search/annealer.hpp"
#include "search/construct/construction.hpp"
#include "search/moves/reversals.hpp"
#include "search/moves/tail_exchange.hpp"
#include "search/tidy.hpp"
#include "support/instances.hpp"

namespace mtsp {
namespace {

/// A random solution of a random instance, and what a move needs.
struct Trial {
  Trial(const test::Features& features, int seed)
      : instance(test::featured_instance(features, 4 + seed % 37, 1 + seed % 4, seed)),
        random(seed) {}

  Instance instance;
  Random random;
  Problem problem{instance};
  Solution solution = test::random_solution(problem, random);
  Objective objective = Objective::fit(solution.lengths, 20, 0.1);
  Meter meter = Meter::counting(0);
  double tolerance = 1e-9 * (1 + solution.score.total);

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
      rise += objective.change(before[route], solution.lengths[route] - before[route]);
    }
    return rise;
  }
};

void for_each_trial(const std::function<void(Trial&)>& check) {
  int seed = 0;
  for (const test::Features& features : test::all_feature_combinations()) {
    SCOPED_TRACE(features.describe());
    Trial trial(features, ++seed);
    check(trial);
  }
}

TEST(Objective, FitsAMeanWeightOfOneAndInvertsItsChange) {
  // Only 30 and 40 exceed the threshold of 26: (4 + 14) / 12 + 3 * 0.5 = 3.
  const Objective objective = Objective::fit(std::vector<double>{10, 30, 40}, 12, 0.5);
  EXPECT_DOUBLE_EQ(objective.threshold, 26);
  EXPECT_DOUBLE_EQ(objective.change(20, 12), 0.5 * 12 + 36.0 / 24);
  for (const double length : {0, 25, 26, 90}) {
    EXPECT_NEAR(objective.change(length, objective.affordable(length, 3)), 3, 1e-12);
  }
}

TEST(RuinRecreate, PredictsEachLengthAndKeepsOnlyWhatIsAllowed) {
  int kept = 0;
  for_each_trial([&](Trial& trial) {
    LinkedRoutes routes(trial.problem);
    routes.load(trial.solution);
    RuinRecreate moves(trial.problem, routes);
    moves.find_long_legs();
    for (int step = 0; step < 50; ++step) {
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
    if (!trial.problem.symmetric()) {
      return;
    }
    std::vector<double> lengths = trial.solution.lengths;
    FlatRoutes routes;
    routes.load(trial.problem, trial.solution);
    sweep_reversals(trial.problem, {4, trial.objective, 1, trial.random, trial.meter}, routes,
                    lengths);
    LinKernighan moves(trial.problem, routes);
    for (int city = 0; city < trial.problem.cities(); ++city) {
      const double gain = moves.kick(city, 1, trial.random, trial.meter);
      EXPECT_GT(gain, -1);
      lengths[routes.route[city]] -= gain;
      saved += gain;
    }
    routes.store(trial.problem, trial.solution);
    trial.expect_lengths(lengths);
  });
  EXPECT_GT(saved, 0);
}

// Builds with assertions also compare each predicted length inside the sweep.
TEST(TailExchange, OnlyImprovesWhenCold) {
  int improved = 0;
  for_each_trial([&](Trial& trial) {
    const Solution before = trial.solution;
    FlatRoutes routes;
    routes.load(trial.problem, before);
    routes.measure(trial.problem);
    const Sweep sweep{trial.problem.cities(), trial.objective, 0, trial.random, trial.meter};
    sweep_tail_exchanges(trial.problem, sweep, routes, trial.solution);
    trial.expect_lengths(trial.solution.lengths);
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
