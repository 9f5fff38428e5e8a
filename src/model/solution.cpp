#include "model/solution.hpp"

#include <algorithm>
#include <cstddef>

#include "model/objective.hpp"
#include "model/routes.hpp"
#include "mtsp/model/error.hpp"

namespace mtsp {

void Solution::evaluate(const Problem& problem) {
  const RouteCost& route_cost = problem.route_cost();
  lengths.resize(routes());
  problem.with_distance([&](auto distance) {
    for (int salesman = 0; salesman < routes(); ++salesman) {
      RouteTotals totals{problem.offset(salesman)};
      int last = problem.start(salesman);
      for (const int city : route(salesman)) {
        totals.length += distance(last, city);
        last = city;
      }
      totals.length += distance(last, problem.end(salesman));
      if (!route_cost.plain()) {
        for (const int city : route(salesman)) {
          totals += route_cost.visit(city);
        }
      }
      lengths[salesman] = route_cost.length(salesman, totals);
    }
  });
  score = Score::of(problem, lengths);
}

Score Score::of(const Problem& problem, std::span<const double> lengths) {
  Score score;
  for (const double length : lengths) {
    score.longest = std::max(score.longest, length);
    score.total += length;
  }
  if (const Surroundings* region = problem.surroundings()) {
    score.longest = smooth_longest(lengths, region->softness, region->base);
  }
  return score;
}

bool is_valid(const Problem& problem, const Solution& solution) {
  if (solution.routes() != problem.salesmen() || solution.offsets.front() != 0 ||
      solution.offsets.back() != problem.cities() ||
      solution.cities.size() != static_cast<std::size_t>(problem.cities())) {
    return false;
  }
  for (int salesman = 0; salesman < solution.routes(); ++salesman) {
    const int first = solution.offsets[salesman];
    const int next = solution.offsets[salesman + 1];
    if (next < first || (next == first && !problem.allow_idle())) {
      return false;
    }
  }
  std::vector<bool> seen(problem.cities());
  for (const int city : solution.cities) {
    if (city < 0 || city >= problem.cities() || seen[city]) {
      return false;
    }
    seen[city] = true;
  }
  return true;
}

std::vector<Route> to_routes(const Problem& problem, const Solution& solution) {
  std::vector<Route> routes(solution.routes());
  for (int salesman = 0; salesman < solution.routes(); ++salesman) {
    std::vector<int>& nodes = routes[salesman].nodes;
    nodes.push_back(problem.instance_node(problem.start(salesman)));
    for (const int city : solution.route(salesman)) {
      nodes.push_back(problem.instance_node(city));
    }
    if (!problem.instance().fleet.open) {
      nodes.push_back(problem.instance_node(problem.end(salesman)));
    }
    routes[salesman].length = problem.instance().route_length(nodes);
  }
  return routes;
}

Solution from_routes(const Problem& problem, const std::vector<Route>& routes) {
  if (const auto fault = find_route_fault(problem.instance(), routes)) {
    throw InputError(*fault);
  }
  Solution solution;
  for (const Route& route : routes) {
    for (const int node : route.nodes) {
      if (problem.city_of(node) >= 0) {
        solution.cities.push_back(problem.city_of(node));
      }
    }
    solution.close_route();
  }
  solution.evaluate(problem);
  return solution;
}

}  // namespace mtsp
