#include "search/routes/flat_routes.hpp"

#include <algorithm>
#include <numeric>

namespace mtsp {

void FlatRoutes::load(const Problem& problem, const Solution& solution) {
  order.resize(problem.nodes());
  position.resize(problem.nodes());
  route.resize(problem.nodes());
  int next = 0;
  for (int salesman = 0; salesman < solution.routes(); ++salesman) {
    const auto place = [&](int node) {
      position[node] = next;
      route[node] = salesman;
      order[next++] = node;
    };
    place(problem.start(salesman));
    std::ranges::for_each(solution.route(salesman), place);
    place(problem.end(salesman));
  }
}

void FlatRoutes::measure(const Problem& problem) {
  reach.resize(order.size());
  totals.resize(problem.salesmen());
  const RouteCost& cost = problem.route_cost();
  if (problem.surroundings() != nullptr || cost.has_pins()) {
    fixed_ends.assign(1, 0);
    for (const int node : order) {
      const bool tied = problem.fixed_partner(node) >= 0 || cost.owner(node) >= 0;
      fixed_ends.push_back(fixed_ends.back() + (tied ? 1 : 0));
    }
  }
  if (!cost.plain()) {
    visited.assign(1, {});
    for (const int node : order) {
      visited.push_back(visited.back() + cost.visit(node));
    }
  }
  skews.assign(problem.symmetric() ? 0 : order.size(), 0);
  skew_before.assign(skews.size(), 0);
  problem.with_distance([&](auto distance) {
    for (int salesman = 0; salesman < problem.salesmen(); ++salesman) {
      const int last = position[problem.end(salesman)];
      int at = position[problem.start(salesman)];
      double length = reach[at] = 0;
      for (; at < last; ++at) {
        const double leg = distance(order[at], order[at + 1]);
        reach[at + 1] = length += leg;
        if (!skews.empty()) {
          skews[at] = distance(order[at + 1], order[at]) - leg;
          skew_before[at + 1] = skew_before[at] + skews[at];
        }
      }
      totals[salesman] =
          RouteTotals{problem.offset(salesman)} + stretch(position[problem.start(salesman)], last);
    }
  });
}

double FlatRoutes::skew_within(int first, int last) const {
  return std::accumulate(skews.begin() + first, skews.begin() + last, 0.0);
}

double FlatRoutes::reverse_one_way(const Problem& problem, int first, int last) {
  double change =
      -problem.cost(order[first - 1], order[first]) - problem.cost(order[last], order[last + 1]);
  reverse(first, last);
  for (int front = first, back = last - 1; front <= back; ++front, --back) {
    const double one = skews[front];
    const double other = skews[back];
    change += front < back ? one + other : one;
    skews[front] = -other;
    skews[back] = -one;
  }
  for (const int at : {first - 1, last}) {
    const double leg = problem.cost(order[at], order[at + 1]);
    skews[at] = problem.cost(order[at + 1], order[at]) - leg;
    change += leg;
  }
  return change;
}

void FlatRoutes::store(const Problem& problem, Solution& solution) const {
  solution.clear();
  for (int salesman = 0; salesman < problem.salesmen(); ++salesman) {
    copy_cities(problem, position[problem.start(salesman)], position[problem.end(salesman)],
                solution.cities);
    solution.close_route();
  }
}

void FlatRoutes::copy_cities(const Problem& problem, int from, int to,
                             std::vector<int>& cities) const {
  int low = std::min(from, to);
  int high = std::max(from, to);
  low += problem.is_city(order[low]) ? 0 : 1;
  high -= problem.is_city(order[high]) ? 0 : 1;
  if (low > high) {
    return;
  }
  if (from <= to) {
    cities.insert(cities.end(), order.begin() + low, order.begin() + high + 1);
  } else {
    cities.insert(cities.end(), order.rend() - high - 1, order.rend() - low);
  }
}

}  // namespace mtsp
