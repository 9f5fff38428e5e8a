#include <gtest/gtest.h>

#include <functional>
#include <vector>

#include "engines/paper/moves/local_search.hpp"
#include "engines/paper/moves/move.hpp"
#include "support/instances.hpp"
#include "support/owned_chromosome.hpp"

namespace mtsp {
namespace {

using test::OwnedChromosome;
constexpr Clock::time_point no_deadline = Clock::time_point::max();

void for_each_featured_problem(const std::function<void(const Problem&, Random&)>& check) {
  std::uint64_t seed = 0;
  for (const test::Features& features : test::all_feature_combinations()) {
    SCOPED_TRACE(features.describe());
    const Instance instance = test::featured_instance(features, 9, 3, ++seed);
    Random random(seed);
    check(Problem(instance), random);
  }
}

std::vector<Move> every_move(const Problem& problem, Chromosome chromosome) {
  std::vector<Move> moves;
  for (int from = 0; from < chromosome.size(); ++from) {
    const int route = chromosome.route_at(from);
    for (int to = 0; problem.is_city(chromosome[from]) && to < chromosome.size(); ++to) {
      if (to == chromosome.end(chromosome.route_at(to))) {
        continue;
      }
      if (chromosome.route_at(to) != route) {
        if (problem.allow_idle() || chromosome.cities(route) > 1) {
          moves.push_back({Move::Kind::transfer, from, to});
        }
      } else if (to != from && to != from - 1) {
        moves.push_back({Move::Kind::shift, from, to});
        if (to > from) {
          moves.push_back({Move::Kind::reverse, from, to});
          moves.push_back({Move::Kind::swap, from, to});
        }
      }
    }
  }
  return moves;
}

Solution after_move(OwnedChromosome copy, const Move& move) {
  apply(move, copy.view());
  return copy.solution();
}

TEST(PaperMoves, EachPredictsTheLengthOfEveryRoute) {
  for_each_featured_problem([](const Problem& problem, Random& random) {
    OwnedChromosome owned(problem, test::random_solution(problem, random));
    const Chromosome chromosome = owned.view();
    std::vector<double> asymmetry(problem.nodes());
    MoveCosts costs([&](int from, int to) { return problem.cost(from, to); }, chromosome,
                    asymmetry);
    const std::vector<double> lengths{costs.measure(0), costs.measure(1), costs.measure(2)};
    for (const Move& move : every_move(problem, chromosome)) {
      std::vector<double> predicted = lengths;
      double& source = predicted[chromosome.route_at(move.from)];
      if (move.kind == Move::Kind::reverse) {
        source += costs.reversal(move.from, move.to);
      } else if (move.kind == Move::Kind::swap) {
        source += costs.swap(move.from, move.to);
      } else {
        source += costs.removal(move.from);
        predicted[chromosome.route_at(move.to)] += costs.insertion(move.from, move.to);
      }
      const Solution moved = after_move(owned, move);
      ASSERT_TRUE(is_valid(problem, moved));
      for (int route = 0; route < 3; ++route) {
        ASSERT_NEAR(predicted[route], moved.lengths[route], 1e-9);
      }
    }
  });
}

TEST(PaperMoves, MutationKeepsSolutionsValid) {
  for_each_featured_problem([](const Problem& problem, Random& random) {
    OwnedChromosome owned(problem, test::random_solution(problem, random));
    for (int round = 0; round < 20; ++round) {
      Mutation(problem, 1, 1)(owned.view(), random, no_deadline);
      ASSERT_TRUE(is_valid(problem, owned.solution()));
      ASSERT_EQ(owned.view().score(problem).total, owned.solution().score.total);
    }
  });
}

TEST(PaperMoves, MutationSucceedsAtItsRate) {
  const Instance instance = test::uniform_instance(41, 2, 1);
  const Problem problem(instance);
  Random random(1);
  const Solution start = test::random_solution(problem, random);
  int changed = 0;
  for (int child = 0; child < 4000; ++child) {
    OwnedChromosome owned(problem, start);
    EXPECT_FALSE(Mutation(problem, 0.5, 0)(owned.view(), random, no_deadline));
    changed += Mutation(problem, 0.5, 0.05)(owned.view(), random, no_deadline) ? 1 : 0;
  }
  // Twenty attempts: 1 - 0.95^20.
  EXPECT_NEAR(changed / 4000.0, 0.6415, 0.025);
}

TEST(PaperMoves, HillClimbingMakesTheBestMove) {
  for_each_featured_problem([](const Problem& problem, Random& random) {
    OwnedChromosome owned(problem, test::random_solution(problem, random));
    HillClimber climber(problem);
    for (int step = 0; step < 4; ++step) {
      Score best = owned.solution().score;
      for (const Move& move : every_move(problem, owned.view())) {
        const Score score = after_move(owned, move).score;
        best = score.better_than(best) ? score : best;
      }
      climber.climb(owned.view(), 1, no_deadline);
      ASSERT_TRUE(is_valid(problem, owned.solution()));
      ASSERT_NEAR(owned.solution().score.longest, best.longest, 1e-9);
      ASSERT_NEAR(owned.solution().score.total, best.total, 1e-9);
    }
  });
}

TEST(PaperMoves, TwoOptLeavesNoReversalThatShortensARoute) {
  for_each_featured_problem([](const Problem& problem, Random& random) {
    OwnedChromosome owned(problem, test::random_solution(problem, random));
    TwoOpt(problem).improve(owned.view(), 1000);
    const Solution improved = owned.solution();
    ASSERT_TRUE(is_valid(problem, improved));
    for (const Move& move : every_move(problem, owned.view())) {
      if (move.kind == Move::Kind::reverse) {
        ASSERT_GE(after_move(owned, move).score.total, improved.score.total - 1e-7);
      }
    }
  });
}

TEST(PaperMoves, LargeProblemsImproveByNeighbours) {
  const Instance instance = test::uniform_instance(most_cities_searched_in_full + 100, 4, 1);
  const Problem problem(instance);
  Random random(1);
  const Solution start = test::random_solution(problem, random);
  OwnedChromosome owned(problem, start);
  EXPECT_EQ(HillClimber(problem).climb(owned.view(), 5, no_deadline), 5);
  EXPECT_LT(owned.solution().score.longest, start.score.longest);
  TwoOpt(problem).improve(owned.view(), 10000);
  EXPECT_TRUE(is_valid(problem, owned.solution()));
  EXPECT_LT(owned.solution().score.total, start.score.total / 2);
}

}  // namespace
}  // namespace mtsp
