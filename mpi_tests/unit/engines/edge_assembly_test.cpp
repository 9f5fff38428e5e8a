#include <gtest/gtest.h>

#include "engines/tuned/eax/edge_assembly.hpp"
#include "support/instances.hpp"

namespace mtsp {
namespace {

TEST(EdgeAssembly, EachChildIsValidAndPredictsItsObjective) {
  int children = 0;
  test::for_each_problem([&](const Problem& problem, Random& random) {
    Meter meter = Meter::counting(0);
    const Solution parent = test::random_solution(problem, random);
    const Objective objective = Objective::fit(parent.lengths, parent.score.longest, 0.1);
    FlatRoutes routes;
    routes.load(problem, parent);
    routes.measure(problem);
    const Junctions junctions(problem);
    AbCycles cycles(problem, junctions);
    cycles.find(routes, parent, random);
    EXPECT_EQ(cycles.count(), 0);

    cycles.find(routes, test::random_solution(problem, random), random);
    Offspring offspring(problem, junctions, routes);
    for (int cycle = 0; cycle < std::min(cycles.count(), 20); ++cycle) {
      offspring.reset();
      offspring.apply(cycles[cycle]);
      if (const auto predicted = offspring.complete(objective, meter)) {
        Solution child;
        offspring.store(child);
        ASSERT_TRUE(is_valid(problem, child));
        double rise = 0;
        for (int route = 0; route < child.routes(); ++route) {
          rise += objective.change(route, parent.lengths[route],
                                   child.lengths[route] - parent.lengths[route]);
        }
        EXPECT_NEAR(*predicted, rise, 1e-8 * (1 + parent.score.total));
        ++children;
      }
    }
  });
  EXPECT_GT(children, 300);
}

}  // namespace
}  // namespace mtsp
