#include "bound/route_count.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <map>
#include <string>
#include <vector>

#include "bound/farthest_city.hpp"
#include "bound/held_karp.hpp"
#include "bound/lower_bound.hpp"
#include "model/routes.hpp"
#include "support/brute_force.hpp"
#include "support/instances.hpp"

namespace mtsp {
namespace {

using Costs = test::Features::Costs;

constexpr double unreachable = std::numeric_limits<double>::infinity();

/// Exhaustive search by dynamic programming, for more cities than test::brute_force() can take.
/// Bit r of a set is the city of rank r.
class Exhaustive {
 public:
  explicit Exhaustive(const FarCities& far) : sets_(1U << far.size()) {
    for (int salesman = 0; salesman < far.problem.salesmen(); ++salesman) {
      routes_.push_back(shortest_routes(far, salesman));
    }
  }

  [[nodiscard]] double optimum() const {
    return best_division([](double rest, double route, unsigned) { return std::max(rest, route); });
  }
  [[nodiscard]] double least_total() const {
    return best_division([](double rest, double route, unsigned) { return rest + route; });
  }
  /// Over all solutions that keep to `limit`.
  [[nodiscard]] double fewest_routes_to(int farthest, double limit) const {
    return best_division([&](double rest, double route, unsigned set) {
      return route > limit ? unreachable : rest + (std::countr_zero(set) < farthest ? 1 : 0);
    });
  }

 private:
  [[nodiscard]] std::vector<double> shortest_routes(const FarCities& far, int salesman) const {
    const Instance& instance = far.problem.instance();
    const auto node = [&](int rank) { return far.problem.instance_node(far.cities[rank]); };
    std::vector<std::vector<double>> edges(far.size());
    std::vector<std::vector<double>> paths(far.size(), std::vector(sets_, unreachable));
    std::vector<double> home;
    for (int from = 0; from < far.size(); ++from) {
      const double service = instance.service.empty() ? 0 : instance.service[node(from)];
      const auto edge = [&](int to) {
        return service + (to < 0 ? 0 : instance.distance(node(from), to) / instance.fleet.speed);
      };
      for (int to = 0; to < far.size(); ++to) {
        edges[from].push_back(edge(node(to)));
      }
      home.push_back(edge(instance.fleet.end_of(salesman)));
      paths[from][1U << from] =
          instance.distance(instance.fleet.start_of(salesman), node(from)) / instance.fleet.speed;
    }
    std::vector<double> routes(sets_, unreachable);
    routes[0] = instance.fleet.allow_idle ? 0 : unreachable;
    for (unsigned set = 1; set < sets_; ++set) {
      for (unsigned lasts = set; lasts != 0; lasts &= lasts - 1) {
        const int last = std::countr_zero(lasts);
        routes[set] = std::min(routes[set], paths[last][set] + home[last]);
        for (unsigned nexts = sets_ - 1 - set; nexts != 0; nexts &= nexts - 1) {
          const int next = std::countr_zero(nexts);
          double& path = paths[next][set | 1U << next];
          path = std::min(path, paths[last][set] + edges[last][next]);
        }
      }
    }
    return routes;
  }

  template <class Combine>
  [[nodiscard]] double best_division(Combine combine) const {
    std::vector<double> best(sets_, unreachable);
    best[0] = 0;
    for (const std::vector<double>& routes : routes_) {
      for (unsigned all = sets_; all-- > 0;) {
        double least = combine(best[all], routes[0], 0);
        for (unsigned own = all; own != 0; own = (own - 1) & all) {
          least = std::min(least, combine(best[all - own], routes[own], own));
        }
        best[all] = least;
      }
    }
    return best.back();
  }

  unsigned sets_;
  std::vector<std::vector<double>> routes_;
};

/// Roads are up to a fifth longer than the straight line, and a few are much quicker.
void lay_roads(Instance& instance, Costs costs, Random& random) {
  const int nodes = instance.size();
  for (int from = 0; from < nodes; ++from) {
    for (int to = 0; to < nodes; ++to) {
      double& entry = instance.matrix[from * nodes + to];
      if (costs == Costs::symmetric_matrix && to < from) {
        entry = instance.matrix[to * nodes + from];
      } else if (entry < 1e9) {
        const double detour = random.chance(0.02) ? 0.3 : 1 + 0.2 * random.uniform();
        entry = detour *
                formula_of(Metric::euclidean, false)(instance.points[from], instance.points[to]);
      }
    }
  }
}

/// Depots and a few cities lie together, and the other cities in a town some way off. The least
/// total sends one salesman there, and the least longest route several.
Instance far_town(const test::Features& features, int cities, int salesmen, std::uint64_t seed) {
  Instance instance = test::featured_instance(features, cities, salesmen, seed);
  Random random(seed, 2);
  // Rounding opens shortcuts only where edges are short.
  const double scale = features.costs == Costs::rounded ? 0.1 + random.uniform() * 0.3 : 1;
  const auto near = [&](double x, double size) {
    return Point{scale * (x + size * random.uniform()), scale * size * (random.uniform() - 0.5)};
  };
  instance.points.resize(instance.size());
  std::ranges::generate(instance.points, [&] { return near(0, 6); });
  const std::vector<int> nodes = city_nodes(instance);
  for (int city = salesmen - 1 - random.below(2); city < cities; ++city) {
    instance.points[nodes[city]] = near(15, 50);
  }
  if (instance.metric == Metric::matrix) {
    lay_roads(instance, features.costs, random);
  }
  instance.validate();
  return instance;
}

template <class Check>
void for_each_far_town(Check check) {
  std::uint64_t seed = 0;
  for (const test::Features& features : test::all_feature_combinations()) {
    for (int repeat = 0; repeat < 3; ++repeat) {
      SCOPED_TRACE(features.describe() + ", seed " + std::to_string(++seed));
      const Instance instance = far_town(features, 9, seed % 3 == 0 ? 3 : 2, seed);
      const Problem problem(instance);
      const FarCities far(problem);
      check(features, far, Exhaustive(far));
    }
  }
}

TEST(RouteCount, TheTwoExhaustiveSearchesAgree) {
  for (const test::Features& features : test::all_feature_combinations()) {
    const Instance instance = far_town(features, 5, 2, 1);
    const Problem problem(instance);
    EXPECT_NEAR(Exhaustive(FarCities(problem)).optimum(), test::brute_force(instance).longest,
                1e-9);
  }
}

TEST(RouteCount, BoundsEveryFleetTrulyWhereNoTotalOrTripCould) {
  std::map<std::string, int> binding;
  for_each_far_town(
      [&](const test::Features& features, const FarCities& far, const Exhaustive& exhaustive) {
        const Problem& problem = far.problem;
        const double bound = lower_bound(problem, 0.002);
        EXPECT_LE(bound, exhaustive.optimum() * (1 + 1e-12));
        const double simple = std::max(farthest_city_bound(problem, 0),
                                       std::ceil(exhaustive.least_total() / problem.salesmen()));
        for (const std::string& kind : {"costs " + std::to_string(static_cast<int>(features.costs)),
                                        "ends " + std::to_string(static_cast<int>(features.ends)),
                                        "depots " + std::to_string(features.own_depots),
                                        "idle " + std::to_string(features.allow_idle),
                                        "service " + std::to_string(features.service)}) {
          binding[kind] += bound > simple ? 1 : 0;
        }
      });
  for (const auto& [kind, count] : binding) {
    EXPECT_GE(count, 25) << kind;
  }
}

TEST(RouteCount, NoSolutionSendsFewerRoutesToTheFarCities) {
  Random random(3);
  int claims = 0;
  for_each_far_town([&](const test::Features&, const FarCities& far, const Exhaustive& exhaustive) {
    const double limit = exhaustive.optimum() * (random.chance(0.5) ? 1 + 1e-9 : 1.1);
    const auto check = [&](const TreeProof& proof) {
      RouteCount count = proof.count_routes(limit);
      EXPECT_LE(count.least_longest, exhaustive.optimum() * (1 + 1e-12));
      for (int route = 1; route < std::ssize(count.reach) && count.reach[route] < far.size();
           ++route, ++claims) {
        EXPECT_GT(exhaustive.fewest_routes_to(count.reach[route], limit), route);
      }
      return count.reach;
    };
    const Workload workload(far);
    SubgradientAscent ascent(far, workload, {});
    const auto prove = [&] {
      return TreeProof(far, workload, ascent.multipliers(), ascent.span({}));
    };
    const Reach reach = check(prove());
    ascent.ascend(reach, 60, limit, {});
    check(prove());
    // It must hold for any multipliers, however wild.
    Multipliers multipliers(far);
    std::ranges::generate(multipliers.values, [&] { return limit * random.uniform() / 8; });
    check(TreeProof(far, workload, multipliers, minimum_tree(far, multipliers)));
  });
  EXPECT_GT(claims, 1000);
}

/// The count for the two farthest cities, which have no multipliers.
int routes_to_two_farthest(const Instance& instance, double limit, double multiplier_of_others) {
  const Problem problem(instance);
  const FarCities far(problem);
  Multipliers multipliers(far);
  std::fill(multipliers.values.begin() + 2, multipliers.values.end(), multiplier_of_others);
  const Reach reach = TreeProof(far, Workload(far), multipliers, minimum_tree(far, multipliers))
                          .count_routes(limit)
                          .reach;
  return static_cast<int>(std::ranges::count_if(reach, [](int cities) { return cities <= 2; }));
}

TEST(RouteCount, AllowsForAShortcutBetweenFarCitiesThatMultipliersHide) {
  // One route of 10 + 6 + 6 + 10 serves both far cities, by way of a near one.
  std::vector<std::vector<double>> roads{
      {0, 10, 10, 5}, {10, 0, 20, 6}, {10, 20, 0, 6}, {5, 6, 6, 0}};
  EXPECT_EQ(routes_to_two_farthest(Instance::from_matrix(roads, 2), 32, 20), 1);
  EXPECT_EQ(routes_to_two_farthest(Instance::from_matrix(roads, 2), 25, 0), 2);
}

TEST(RouteCount, AllowsForTheShortcutsThatRoundingOpens) {
  // Four edges of 1.4, by way of two near cities, are shorter than two of 2.8.
  Instance instance = Instance::from_points({{0, 0}, {2.8, 0}, {2.8, 0}, {1.4, 0}, {1.4, 0}}, 2);
  instance.rounded = true;
  EXPECT_EQ(routes_to_two_farthest(instance, 4, 0), 1);
  EXPECT_EQ(routes_to_two_farthest(instance, 3, 0), 2);
}

}  // namespace
}  // namespace mtsp
