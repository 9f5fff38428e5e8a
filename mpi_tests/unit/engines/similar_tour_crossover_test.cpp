#include "engines/paper/similar_tour_crossover.hpp"

#include <gtest/gtest.h>

#include "support/instances.hpp"
#include "support/owned_chromosome.hpp"

namespace mtsp {
namespace {

Solution stx_child(const Problem& problem, const Solution& first, const Solution& second,
                   Random& random) {
  test::OwnedChromosome mother(problem, first);
  test::OwnedChromosome father(problem, second);
  test::OwnedChromosome child(problem, second);
  SimilarTourCrossover(problem).cross(mother.view(), father.view(), child.view(), random);
  return child.solution();
}

TEST(SimilarTourCrossover, MakesValidChildrenForEveryFleet) {
  Random random(1);
  int novel = 0;
  int children = 0;
  for (const test::Features& features : test::all_feature_combinations()) {
    for (const int cities : {4, 5, 20}) {
      const Instance instance = test::featured_instance(features, cities, 4, random.next());
      const Problem problem(instance);
      for (int round = 0; round < 10; ++round, ++children) {
        const Solution first = test::random_solution(problem, random);
        const Solution second = test::random_solution(problem, random);
        const Solution child = stx_child(problem, first, second, random);
        ASSERT_TRUE(is_valid(problem, child)) << features.describe();
        novel += child.cities != first.cities && child.cities != second.cities ? 1 : 0;
      }
    }
  }
  EXPECT_GT(novel, children / 3);
}

TEST(SimilarTourCrossover, MatchesRoutesByTheirCitiesNotByTheirSalesmen) {
  const Instance instance =
      test::featured_instance({.costs = test::Features::Costs::directed_matrix}, 30, 3, 1);
  const Problem problem(instance);
  Random random(1);
  const Solution first = test::random_solution(problem, random);
  Solution rotated;
  for (const int route : {1, 2, 0}) {
    rotated.cities.insert(rotated.cities.end(), first.route(route).begin(),
                          first.route(route).end());
    rotated.close_route();
  }
  for (int round = 0; round < 20; ++round) {
    EXPECT_EQ(stx_child(problem, first, rotated, random).cities, first.cities);
  }
}

}  // namespace
}  // namespace mtsp
