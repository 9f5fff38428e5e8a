#include <gtest/gtest.h>

#include <algorithm>
#include <vector>

#include "model/routes.hpp"
#include "model/violations.hpp"
#include "search/annealer.hpp"
#include "search/fleet/fleet_construction.hpp"
#include "search/moves/ruled_tail_exchange.hpp"

namespace mtsp {
namespace {

/// The bits of `kinds` add windows, pairs, capacities with reloads, and two speeds.
Instance ruled_instance(int cities, int salesmen, unsigned kinds, Random& random) {
  std::vector<Point> points(cities + 1);
  for (Point& point : points) {
    point = {100 * random.uniform(), 100 * random.uniform()};
  }
  Instance instance = Instance::from_points(points, salesmen);
  instance.fleet.allow_unserved = true;
  instance.fleet.max_length = 900;
  instance.service.assign(cities + 1, 3);
  instance.demand.assign(cities + 1, 1);
  instance.windows.resize((kinds & 1U) != 0 ? cities + 1 : 0);
  for (std::size_t node = 1; node < instance.windows.size(); ++node) {
    const double opens = 600 * random.uniform();
    instance.windows[node] = {opens, opens + 150};
  }
  instance.deliver_to.assign((kinds & 2U) != 0 ? cities + 1 : 0, -1);
  for (int node = 1; node + 1 < std::ssize(instance.deliver_to); node += 3) {
    instance.deliver_to[node] = node + 1;
  }
  if ((kinds & 4U) != 0) {
    instance.fleet.capacities = {4};
    instance.fleet.reload = true;
  }
  for (int salesman = 0; (kinds & 8U) != 0 && salesman < salesmen; ++salesman) {
    instance.fleet.speeds.push_back(1 + salesman % 2);
  }
  return instance;
}

TEST(Segments, JoinInAnyOrderToTheSame) {
  Random random(1);
  const auto draw = [&] {
    const double opens = random.below(20);
    const double load = random.below(4);
    const double gained = random.below(5) - 2;
    return Segment{TimeSegment::of({opens, opens + random.below(25)}, random.below(3)),
                   random.chance(0.3) ? LoadSegment::reload()
                                      : LoadSegment{load, gained, std::max(load, gained)}};
  };
  int on_time = 0;
  for (int trial = 0; trial < 2000; ++trial) {
    const Segment first = draw();
    const Segment middle = join(draw(), 1, draw());
    const Segment last = draw();
    const Segment left = join(join(first, 2, middle), 3, last);
    const Segment right = join(first, 2, join(middle, 3, last));
    ASSERT_EQ(left.time.on_time(), right.time.on_time());
    ASSERT_EQ(left.load.peak(), right.load.peak());
    ASSERT_EQ(left.time.ready, right.time.ready);
    ASSERT_EQ(left.time.duration(), right.time.duration());
    on_time += left.time.on_time() ? 1 : 0;
  }
  EXPECT_GT(on_time, 200);
  EXPECT_LT(on_time, 1800);
}

TEST(MovesUnderRules, KeepTheLengthsThatATimetableGives) {
  for (unsigned kinds = 0; kinds < 16; ++kinds) {
    SCOPED_TRACE(kinds);
    Random random(kinds);
    const Instance instance = ruled_instance(45, 4, kinds, random);
    const Problem problem(instance);
    Meter meter = Meter::counting(0);
    Solution solution = construct_for_fleet(problem, shortest_legs(problem), random, meter);
    LinkedRoutes links(problem);
    RouteSegments segments(problem, links);
    RuinRecreate moves(problem, links, &segments);
    segments.load(solution);
    const Objective objective = Objective::fit(solution.lengths, 50, 0.1);
    moves.reinsertion()->price_by(objective, 0.3, nullptr);
    int kept = 0;
    for (int step = 0; step < 100; ++step) {
      kept += moves.step(random.below(problem.cities()), objective, 30, random) ? 1 : 0;
      exchange_ruled_tails(problem, segments, random.below(problem.cities()),
                           moves.reinsertion()->prices(), 100, random);
      segments.store(solution);
      ASSERT_TRUE(is_valid(problem, solution));
      const std::vector<Route> routes = to_routes(problem, solution);
      ASSERT_EQ(find_violations(instance, routes), std::vector<std::string>{});
      // An unserved city may happen to fit at the end of a route.
      ASSERT_LE(solution.score.violation, segments.violation());
      for (int route = 0; route < problem.salesmen(); ++route) {
        ASSERT_NEAR(solution.lengths[route], routes[route].length, 1e-8);
        if (solution.score.violation == segments.violation()) {
          // An itinerary chooses its reloads anew.
          ASSERT_GE(links.length(route), routes[route].length - 1e-8);
          ASSERT_TRUE(instance.fleet.reload || links.length(route) <= routes[route].length + 1e-8);
        }
      }
    }
    EXPECT_GT(kept, 0);
  }
}

TEST(WideWindows, LeaveAProblemPlainUnlessARouteCouldMeetThem) {
  Random random(2);
  Instance instance = ruled_instance(200, 4, 0, random);
  instance.fleet.allow_unserved = false;
  instance.fleet.max_length.reset();
  instance.windows.assign(instance.size(), {100, 5000});
  EXPECT_TRUE(Problem(instance).route_cost().plain());
  instance.windows[7].closes = 400;
  EXPECT_NE(Problem(instance).route_cost().rules(), nullptr);
  instance.windows[7] = {200, 5000};
  instance.fleet.objective = TimeObjective::finish;
  EXPECT_NE(Problem(instance).route_cost().rules(), nullptr);
}

}  // namespace
}  // namespace mtsp
