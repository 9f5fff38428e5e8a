#include "support/instances.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <numeric>

#include "model/routes.hpp"
#include "support/fleets.hpp"

namespace mtsp::test {
namespace {

Fleet featured_fleet(const Features& features, int salesmen, std::vector<int>& free_nodes) {
  const auto take = [&](int count) {
    std::vector<int> taken(free_nodes.end() - count, free_nodes.end());
    free_nodes.resize(free_nodes.size() - count);
    return taken;
  };
  Fleet fleet;
  fleet.salesmen = salesmen;
  fleet.starts = take(features.own_depots ? salesmen : 1);
  if (features.ends == Features::Ends::shared || features.ends == Features::Ends::own) {
    fleet.ends = take(features.ends == Features::Ends::own ? salesmen : 1);
  }
  fleet.open = features.ends == Features::Ends::open;
  fleet.allow_idle = features.allow_idle;
  fleet.speed = features.service ? 2.5 : 1;
  return fleet;
}

void fill_matrix(const Features& features, Random& random, Instance& instance) {
  const int nodes = instance.size();
  std::vector<int> order(nodes, -1);
  int rank = 0;
  for (const int city : city_nodes(instance)) {
    order[city] = rank++;
  }
  instance.metric = Metric::matrix;
  instance.points.clear();
  instance.matrix.assign(static_cast<std::size_t>(nodes) * nodes, 0);
  for (int from = 0; from < nodes; ++from) {
    for (int to = 0; to < nodes; ++to) {
      double& entry = instance.matrix[from * nodes + to];
      const bool mirrored = features.costs == Features::Costs::symmetric_matrix && to < from;
      entry = mirrored ? instance.matrix[to * nodes + from] : 1 + random.below(100);
      // Legs of terminals, and from each city to the next, always exist.
      const bool needed = order[from] < 0 || order[to] < 0 || order[to] == order[from] + 1;
      if (features.costs == Features::Costs::missing_links && !needed && random.chance(0.3)) {
        entry = random.chance(0.5) ? 1e9 : std::numeric_limits<double>::infinity();
      }
    }
  }
}

}  // namespace

Instance uniform_instance(int nodes, int salesmen, std::uint64_t seed) {
  Random random(seed);
  std::vector<Point> points(nodes);
  for (Point& point : points) {
    point = {100 * random.uniform(), 100 * random.uniform()};
  }
  Instance instance = Instance::from_points(points, salesmen);
  instance.name = "uniform";
  return instance;
}

std::string Features::describe() const {
  return fmt::format("costs {}, ends {}, own depots {}, idle {}, service {}",
                     static_cast<int>(costs), static_cast<int>(ends), own_depots, allow_idle,
                     service);
}

std::vector<Features> all_feature_combinations() {
  std::vector<Features> all;
  for (int costs = 0; costs <= static_cast<int>(Features::Costs::missing_links); ++costs) {
    for (int ends = 0; ends <= static_cast<int>(Features::Ends::open); ++ends) {
      for (unsigned flags = 0; flags < 8; ++flags) {
        all.push_back({static_cast<Features::Costs>(costs), static_cast<Features::Ends>(ends),
                       (flags & 1U) != 0, (flags & 2U) != 0, (flags & 4U) != 0});
      }
    }
  }
  return all;
}

Instance featured_instance(const Features& features, int cities, int salesmen, std::uint64_t seed) {
  const int ends = features.ends == Features::Ends::own      ? salesmen
                   : features.ends == Features::Ends::shared ? 1
                                                             : 0;
  const int nodes = cities + (features.own_depots ? salesmen : 1) + ends;
  Instance instance = uniform_instance(nodes, salesmen, seed);
  Random random(seed, 1);
  std::vector<int> free_nodes(nodes);
  std::iota(free_nodes.begin(), free_nodes.end(), 0);
  random.shuffle(free_nodes);
  instance.fleet = featured_fleet(features, salesmen, free_nodes);
  for (int node = 0; features.service && node < nodes; ++node) {
    instance.service.push_back(random.below(30));
  }
  instance.rounded = features.costs == Features::Costs::rounded;
  if (features.costs == Features::Costs::globe) {
    instance.metric = Metric::great_circle;
    for (Point& point : instance.points) {
      // A degree either side of the date line.
      point = {point.x / 50, point.y < 50 ? 180 - point.y / 50 : point.y / 50 - 181};
    }
  } else if (features.costs >= Features::Costs::symmetric_matrix) {
    fill_matrix(features, random, instance);
  }
  instance.validate();
  return instance;
}

void for_each_problem(const std::function<void(const Problem&, Random&)>& check) {
  int seed = 0;
  const auto check_size = [&](const Features& features, int cities) {
    Instance instance = featured_instance(features, cities, 1 + seed % 4, seed);
    Random random(seed);
    check(Problem(instance), random);
    add_option(FleetOption::speeds, random, instance);
    add_option(FleetOption::capacity, random, instance);
    check(Problem(instance), random);
  };
  for (const Features& features : all_feature_combinations()) {
    check_size(features, 4 + ++seed % 37);
  }
  using enum Features::Costs;
  seed = 2;
  check_size({.costs = plane}, 450);
  check_size({.costs = rounded}, 450);
  check_size({.costs = plane, .ends = Features::Ends::open, .service = true}, 2600);
  check_size({.costs = globe, .own_depots = true}, 2600);
  for (const int salesmen : {1, 3}) {
    const Instance instance = nearly_symmetric_instance(150, salesmen, salesmen);
    Random random(salesmen);
    check(Problem(instance), random);
  }
}

Instance nearly_symmetric_instance(int nodes, int salesmen, std::uint64_t seed) {
  const Instance plane = uniform_instance(nodes, salesmen, seed);
  Random random(seed, 1);
  std::vector<std::vector<double>> rows(nodes);
  for (int from = 0; from < nodes; ++from) {
    for (int to = 0; to < nodes; ++to) {
      rows[from].push_back(plane.distance(from, to) * (1 + 0.1 * random.uniform()));
    }
  }
  return Instance::from_matrix(rows, salesmen);
}

Instance binding_fleet_instance(FleetOption option, int nodes, int salesmen, std::uint64_t seed) {
  Instance instance = uniform_instance(nodes, salesmen, seed);
  Random random(seed, 1);
  add_option(option, random, instance);
  Fleet& fleet = instance.fleet;
  for (int& most : fleet.max_stops) {
    most += 5;
  }
  for (int& least : fleet.min_stops) {
    least -= 5;
  }
  for (double& capacity : fleet.capacities) {
    capacity *= fleet.reload ? 0.2 : 1.08;
  }
  instance.validate();
  return instance;
}

Solution random_solution(const Problem& problem, Random& random) {
  Solution solution;
  solution.cities.resize(problem.cities());
  std::iota(solution.cities.begin(), solution.cities.end(), 0);
  random.shuffle(solution.cities);
  const int least = problem.allow_idle() ? 0 : 1;
  std::vector<int> sizes(problem.salesmen(), least);
  for (int city = least * problem.salesmen(); city < problem.cities(); ++city) {
    ++sizes[random.below(problem.salesmen())];
  }
  for (const int size : sizes) {
    solution.offsets.push_back(solution.offsets.back() + size);
  }
  solution.evaluate(problem);
  return solution;
}

}  // namespace mtsp::test
