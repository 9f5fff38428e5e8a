#include "bound/terminals.hpp"

#include <algorithm>
#include <limits>
#include <map>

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

std::vector<double> cheapest_legs(const Problem& problem, const Terminals& terminals) {
  std::vector<double> cheapest(problem.cities(), std::numeric_limits<double>::infinity());
  problem.with_distance([&](auto distance) {
    for (int city = 0; city < problem.cities(); ++city) {
      for (const int node : terminals.nodes) {
        cheapest[city] = std::min(cheapest[city], terminals.leg(distance, node, city));
      }
    }
  });
  return cheapest;
}

}  // namespace mtsp
