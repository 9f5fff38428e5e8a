#include "search/routes/linked_routes.hpp"

namespace mtsp {

LinkedRoutes::LinkedRoutes(const Problem& problem)
    : problem_(problem),
      route_cost_(problem.route_cost()),
      links_(problem.nodes()),
      totals_(problem.salesmen()),
      link_log_(2 * most_changes),
      length_log_(most_changes) {}

void LinkedRoutes::load(const Solution& solution) {
  problem_.with_distance([&](auto distance) {
    for (int route = 0; route < solution.routes(); ++route) {
      int last = problem_.start(route);
      links_[last].route = route;
      totals_[route] = {};
      const auto append = [&](int node) {
        links_[last].next = node;
        links_[last].leg = distance(last, node);
        totals_[route] += route_cost_.visit(node) + RouteTotals{links_[last].leg};
        links_[node].previous = last;
        links_[node].route = route;
        last = node;
      };
      for (const int city : solution.route(route)) {
        append(city);
      }
      append(problem_.end(route));
    }
  });
  keep();
}

void LinkedRoutes::store(Solution& solution) const {
  solution.clear();
  solution.lengths.clear();

  for (int route = 0; route < problem_.salesmen(); ++route) {
    const Link* link = &links_[problem_.start(route)];
    RouteTotals totals = totals_[route];
    // Summed anew, since the running length has drifted.
    totals.length = link->leg;
    while (problem_.is_city(link->next)) {
      solution.cities.push_back(link->next);
      link = &links_[link->next];
      totals.length += link->leg;
    }
    solution.close_route();
    solution.lengths.push_back(route_cost_.length(route, totals));
  }
  solution.score = Score::of(solution.lengths);
}

std::vector<double> LinkedRoutes::lengths() const {
  std::vector<double> lengths(totals_.size());
  for (int route = 0; route < problem_.salesmen(); ++route) {
    lengths[route] = length(route);
  }
  return lengths;
}

}  // namespace mtsp
