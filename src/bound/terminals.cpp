#include "bound/terminals.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <numeric>

#include "model/reach.hpp"

namespace mtsp {

Terminals::Terminals(const Problem& problem, Side which) : side(which) {
  std::map<int, int> index_of_place;
  for (int salesman = 0; salesman < problem.salesmen(); ++salesman) {
    const int node = side == Side::start ? problem.start(salesman) : problem.end(salesman);
    const auto [entry, is_new] =
        index_of_place.emplace(problem.instance_node(node), static_cast<int>(nodes.size()));
    if (is_new) {
      nodes.push_back(node);
    }
    of_salesman.push_back(entry->second);
  }
}

std::vector<double> cheapest_edges(const Problem& problem, const Terminals& terminals,
                                   const std::stop_token& stop) {
  std::vector<double> cheapest(problem.cities(), std::numeric_limits<double>::infinity());
  problem.with_distance([&](auto distance) {
    for (int city = 0; city < problem.cities() && !stop.stop_requested(); ++city) {
      for (const int node : terminals.nodes) {
        cheapest[city] = std::min(cheapest[city], terminals.edge(distance, node, city));
      }
    }
  });
  return cheapest;
}

std::vector<double> shortest_paths(const Problem& problem, const Terminals& terminals,
                                   const std::stop_token& stop) {
  std::vector<double> path = cheapest_edges(problem, terminals, stop);
  std::vector<int> open(problem.cities());
  std::iota(open.begin(), open.end(), 0);
  problem.with_distance([&](auto distance) {
    auto nearest = open.begin() + (std::ranges::min_element(path) - path.begin());
    while (open.size() > 1 && !stop.stop_requested()) {
      const int settled = *nearest;
      open.erase(nearest);
      double least = std::numeric_limits<double>::infinity();
      for (auto city = open.begin(); city != open.end(); ++city) {
        double& known = path[*city];
        known = std::min(known, path[settled] + terminals.edge(distance, settled, *city));
        if (known < least) {
          least = known;
          nearest = city;
        }
      }
    }
  });
  return path;
}

Shortcuts shortcuts_of(const Instance& instance) {
  if (!may_have_shortcuts(instance)) {
    return Shortcuts::none;
  }
  return instance.metric <= Metric::maximum ? Shortcuts::by_rounding : Shortcuts::any;
}

}  // namespace mtsp
