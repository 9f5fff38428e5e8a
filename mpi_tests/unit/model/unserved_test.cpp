#include "model/unserved.hpp"

#include <gtest/gtest.h>

#include <functional>
#include <string>
#include <vector>

#include "mtsp/model/error.hpp"

namespace mtsp {
namespace {

using Change = std::function<void(Instance&)>;

/// Two salesmen at the depot D, and the cities A, B and C at 10, 20 and 30 from it.
Instance lane(const Change& change) {
  Instance instance = Instance::from_points({{0, 0}, {10, 0}, {20, 0}, {30, 0}}, 2);
  instance.ids = {"D", "A", "B", "C"};
  change(instance);
  return instance;
}

std::string refusal_of(const Instance& instance) {
  try {
    instance.validate();
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

void expect_refused(const std::string& words, const Change& change) {
  const std::string message = refusal_of(lane(change));
  EXPECT_NE(message.find(words), std::string::npos) << words << "\nis not in: " << message;
}

/// Refused, unless stops may be left out; then `cause` is the reason.
void expect_obstacle(const std::string& id, const std::string& cause, const Change& change) {
  expect_refused("stop " + id + " cannot be served: " + cause, change);
  Instance instance = lane(change);
  instance.fleet.allow_unserved = true;
  EXPECT_EQ(refusal_of(instance), "");
  const std::vector<UnservedStop> unserved = find_unserved(instance, {{0, {0, 0}}, {0, {0, 0}}});
  ASSERT_EQ(unserved.size(), 3);
  EXPECT_EQ(unserved[id[0] - 'A'].reason.substr(0, cause.size()), cause);
}

TEST(Obstacles, NameTheStopAndTheCause) {
  expect_obstacle("B", "it closes at 0:19, but cannot be reached before 0:20", [](Instance& job) {
    job.windows = {{}, {}, {0, 19}, {}};
    job.clock_times = true;
    job.units.time = "min";
  });
  expect_obstacle(
      "C", "a route through it cannot end before 60, but must by 59 (salesman 2 comes nearest)",
      [](Instance& job) {
        job.fleet.shifts = {{0, 50}, {0, 59}};
      });
  expect_obstacle("A", "it closes at 49, but cannot be reached after the pickup at C before 50",
                  [](Instance& job) {
                    job.windows = {{}, {0, 49}, {}, {}};
                    job.deliver_to = {-1, -1, -1, 1};
                  });
  expect_obstacle("A", "it needs the skill ice, which no salesman has", [](Instance& job) {
    job.skills = {{}, {"ice"}, {}, {}};
  });
  expect_obstacle("B",
                  "no salesman who may serve it and any stop linked to it has all of its skills",
                  [](Instance& job) {
                    job.skills = {{}, {"ice"}, {"crane"}, {}};
                    job.fleet.skills = {{"ice"}, {"crane"}};
                    job.deliver_to = {-1, 2, -1, -1};
                  });
  expect_obstacle("B",
                  "it is pinned to salesman 2, but must share a route with A, which is pinned to 1",
                  [](Instance& job) {
                    job.fleet.pins = {-1, 0, 1, -1};
                    job.deliver_to = {-1, 2, -1, -1};
                  });
  expect_obstacle("A", "its pairs form a cycle: A > B > C > A", [](Instance& job) {
    job.deliver_to = {-1, 2, 3, 1};
  });
  expect_obstacle("A", "the pairs that lead to it return to a place", [](Instance& job) {
    job.points[3] = job.points[1];
    job.deliver_to = {-1, 2, 3, -1};
    job.fleet.together = true;
  });
  expect_obstacle("C", "it needs a load of 6 on board, but the capacity is 5", [](Instance& job) {
    job.demand = {0, 3, 3, 0};
    job.deliver_to = {-1, 3, 3, -1};
    job.fleet.capacities = {5};
  });
}

TEST(Obstacles, AWindowMayBeMetByWayOfOtherStops) {
  Instance instance = Instance::from_matrix({{0, 1, 50}, {1, 0, 1}, {1, 1, 0}}, 1);
  instance.windows = {{}, {}, {0, 2}};
  EXPECT_EQ(refusal_of(instance), "");
  instance.windows[2].closes = 1.5;
  EXPECT_NE(refusal_of(instance).find("cannot be reached before 2"), std::string::npos);
}

TEST(Obstacles, AStopThatIsCrowdedOutSaysByWhat) {
  const Instance instance = lane([](Instance& job) {
    job.demand = {0, 4, 4, 2};
    job.fleet.capacities = {5};
    job.fleet.allow_unserved = true;
  });
  EXPECT_EQ(find_unserved(instance, {{0, {0, 1, 0}}, {0, {0, 2, 0}}}).at(0).reason,
            "each salesman who may serve it has too little capacity left");
}

TEST(RuleValidation, RefusesWhatIsMalformedOrHasNoMeaning) {
  expect_refused("the window of A closes at 4, before it opens at 5", [](Instance& job) {
    job.windows = {{}, {5, 4}, {}, {}};
  });
  expect_refused("the shift of salesman 1 opens at -1", [](Instance& job) {
    job.fleet.shifts = {{-1, 4}};
  });
  expect_refused("4 nodes but 1 windows", [](Instance& job) { job.windows = {{}}; });
  expect_refused("3 shifts for 2 salesmen", [](Instance& job) { job.fleet.shifts.resize(3); });
  expect_refused("stop A delivers to itself", [](Instance& job) {
    job.deliver_to = {-1, 1, -1, -1};
  });
  expect_refused("stop A delivers to 4, which is not", [](Instance& job) {
    job.deliver_to = {-1, 4, -1, -1};
  });
  expect_refused("stop B has the priority 0", [](Instance& job) { job.priority = {0, 1, 0, 1}; });
  expect_refused("salesman 2 can serve no stop", [](Instance& job) {
    job.fleet.max_lengths = {99, 19};
  });
  expect_refused("no-depot cannot be combined with shifts", [](Instance& job) {
    job.fleet.no_depot = true;
    job.fleet.shifts.resize(1);
  });
}

}  // namespace
}  // namespace mtsp
