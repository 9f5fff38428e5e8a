#pragma once

#include <vector>

#include "model/problem.hpp"
#include "model/random.hpp"
#include "search/annealer.hpp"
#include "search/construct/construction.hpp"

namespace mtsp::bench {

/// Uniform cities for ten salesmen, and a solution of the kind that the search works on.
struct Workload {
  explicit Workload(int cities) : instance(scatter(cities)) {}

  static Instance scatter(int cities) {
    Random random;
    std::vector<Point> points(cities + 1);
    for (Point& point : points) {
      point = {1e6 * random.uniform(), 1e6 * random.uniform()};
    }
    return Instance::from_points(points, 10);
  }

  Solution annealed() {
    Solution best = construct(problem, shortest_legs(problem), random, meter);
    Solution current = best;
    const Cooling cooling{{1, 0.1}, {0.1, 0.01}, meter.now(), meter.now() + 1e-5 * problem.nodes()};
    Annealer(problem).run(cooling, cooling.end, current, best, random, meter);
    return best;
  }

  Instance instance;
  Problem problem{instance};
  Random random;
  Meter meter = Meter::counting(0);
  Solution solution = annealed();
  Objective objective =
      Objective::fit(solution.lengths, 0.1 * tradable_length(problem, solution.lengths), 0.02);
};

}  // namespace mtsp::bench
