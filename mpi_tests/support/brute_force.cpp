#include "support/brute_force.hpp"

#include <algorithm>
#include <limits>
#include <vector>

#include "model/routes.hpp"

namespace mtsp::test {
namespace {

/// For each set of cities, the shortest route of one salesman through just those.
std::vector<double> shortest_routes(const Instance& instance, const std::vector<int>& cities,
                                    int salesman) {
  const Fleet& fleet = instance.fleet;
  std::vector<double> shortest(1U << cities.size(), std::numeric_limits<double>::infinity());
  for (unsigned set = fleet.allow_idle ? 0 : 1; set < shortest.size(); ++set) {
    std::vector<int> nodes{fleet.start_of(salesman)};
    for (unsigned bit = 0; bit < cities.size(); ++bit) {
      if ((set >> bit & 1U) != 0) {
        nodes.push_back(cities[bit]);
      }
    }
    if (!fleet.open) {
      nodes.push_back(fleet.end_of(salesman));
    }
    do {
      shortest[set] = std::min(shortest[set], instance.route_length(nodes));
    } while (std::next_permutation(nodes.begin() + 1, nodes.end() - (fleet.open ? 0 : 1)));
  }
  return shortest;
}

void share_out(const std::vector<std::vector<double>>& shortest, std::size_t salesman,
               unsigned left, Score so_far, Score& best) {
  if (salesman == shortest.size()) {
    if (left == 0 && so_far.better_than(best)) {
      best = so_far;
    }
    return;
  }
  for (unsigned set = 0; set <= left; ++set) {
    if ((set & ~left) == 0) {
      const double length = shortest[salesman][set];
      share_out(shortest, salesman + 1, left & ~set,
                {std::max(so_far.longest, length), so_far.total + length}, best);
    }
  }
}

}  // namespace

Score brute_force(const Instance& instance) {
  const std::vector<int> cities = city_nodes(instance);
  std::vector<std::vector<double>> shortest(instance.fleet.salesmen);
  for (int salesman = 0; salesman < instance.fleet.salesmen; ++salesman) {
    shortest[salesman] = shortest_routes(instance, cities, salesman);
  }
  Score best{std::numeric_limits<double>::infinity(), std::numeric_limits<double>::infinity()};
  share_out(shortest, 0, (1U << cities.size()) - 1, {}, best);
  return best;
}

}  // namespace mtsp::test
