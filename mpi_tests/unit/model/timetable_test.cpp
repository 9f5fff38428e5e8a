#include "model/timetable.hpp"

#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "model/routes.hpp"
#include "model/violations.hpp"

namespace mtsp {
namespace {

using Times = std::vector<double>;

/// A depot at 0 and cities at 10, 20, 30 and 40.
Instance street(int salesmen = 1) {
  return Instance::from_points({{0, 0}, {10, 0}, {20, 0}, {30, 0}, {40, 0}}, salesmen);
}

std::vector<Route> measured(const Instance& instance, const std::vector<std::vector<int>>& nodes) {
  std::vector<Route> routes;
  routes.reserve(nodes.size());
  for (const std::vector<int>& route : nodes) {
    routes.push_back({0, route});
  }
  measure_routes(instance, routes);
  return routes;
}

std::string broken_by(const Instance& instance, const std::vector<std::vector<int>>& nodes) {
  std::string all;
  for (const std::string& violation : find_violations(instance, measured(instance, nodes))) {
    all += (all.empty() ? "" : "; ") + violation;
  }
  return all;
}

TEST(Timetable, LeavesAsLateAsShortensTheRouteOrAsEarlyAsAllowed) {
  Instance instance = street();
  instance.service = {9, 1, 2, 0, 0};
  instance.windows = {{5, 500}, {0, 40}, {100, 110}, {}, {}};
  const std::vector<int> nodes{0, 1, 2, 0};
  EXPECT_EQ(measured(instance, {nodes})[0],
            (Route{92, nodes, 30, {30, 40, 51, 122}, {0, 0, 49, 0}}));
  instance.fleet.objective = TimeObjective::finish;
  EXPECT_EQ(measured(instance, {nodes})[0],
            (Route{122, nodes, 5, {5, 15, 26, 122}, {0, 0, 74, 0}}));
  instance.clock_times = true;
  EXPECT_EQ(instance.route_length(nodes), 117);
  EXPECT_EQ(instance.route_length({0, 0}), 0);
}

TEST(Timetable, AnOwnOpenRouteEndsWithItsLastService) {
  Instance instance = street(2);
  instance.service = {0, 1, 1, 1, 1};
  instance.fleet.open_routes = {0, 1};
  instance.fleet.shifts = {{0, 42}, {100, 141}};
  const std::vector<std::vector<int>> nodes{{0, 1, 2, 0}, {0, 3, 4}};
  EXPECT_EQ(find_route_fault(instance, measured(instance, nodes)), std::nullopt);
  EXPECT_EQ(broken_by(instance, nodes), "route 2 ends at 142, after its shift does at 141");
}

TEST(Timetable, LoadsRiseAndFallAcrossReloads) {
  Instance instance = street();
  instance.fleet.reload = true;
  instance.demand = {0, 5, 1, 2, 3};
  instance.deliver_to = {-1, 3, -1, -1, 0};
  EXPECT_EQ(loads_along(instance, 0, {0, 1, 2, 0, 3, 4, 0}), (Times{1, 6, 5, 7, 0, 3, 0}));
  instance.fleet.capacities = {6};
  EXPECT_EQ(broken_by(instance, {{0, 1, 2, 0, 3, 4, 0}}),
            "route 1 carries 7, above its capacity of 6");
}

TEST(Violations, NameTheFirstStopThatBreaksEachRule) {
  const std::vector<std::vector<int>> nodes{{0, 1, 2, 3, 0}, {0, 4, 0}};
  const auto broken_with = [&](auto add_rule) {
    Instance instance = street(2);
    add_rule(instance);
    return broken_by(instance, nodes);
  };
  EXPECT_EQ(broken_with([](Instance& job) {
              job.windows = {{}, {0, 10}, {0, 19}, {0, 29}, {}};
              job.clock_times = true;
              job.units.time = "min";
            }),
            "route 1 reaches 3 at 0:20, after it closes at 0:19 (and 1 more of the kind)");
  EXPECT_EQ(broken_with([](Instance& job) {
              job.deliver_to = {-1, 2, -1, 1, 0};
            }),
            "route 1 picks up at 4, but does not go on to deliver to 2");
  EXPECT_EQ(broken_with([](Instance& job) {
              job.skills = {{}, {"ice"}, {}, {}, {"ice", "crane"}};
              job.fleet.skills = {{"ice"}};
            }),
            "route 2 visits 5 without the skill crane");
  EXPECT_EQ(broken_with([](Instance& job) {
              job.fleet.max_lengths = {60, 79};
            }),
            "route 2 has the length 80, above the maximum of 79");
  EXPECT_EQ(broken_with([](Instance& job) {
              job.points[3] = job.points[1];
              job.fleet.together = true;
            }),
            "route 1 visits 2 apart from other stops at its place (and 1 more of the kind)");
  Instance instance = street();
  instance.deliver_to = {-1, 2, -1, -1, -1};
  instance.fleet.allow_unserved = true;
  EXPECT_EQ(find_route_fault(instance, measured(instance, {{0, 3, 0}})), std::nullopt);
  EXPECT_EQ(broken_by(instance, {{0, 3, 0}}), "");
  EXPECT_EQ(broken_by(instance, {{0, 2, 0}}), "route 1 delivers to 3, but nobody picks up at 2");
}

}  // namespace
}  // namespace mtsp
