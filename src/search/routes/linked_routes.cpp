#include "search/routes/linked_routes.hpp"

namespace mtsp {

LinkedRoutes::LinkedRoutes(const Problem& problem)
    : problem_(problem),
      route_cost_(problem.route_cost()),
      links_(problem.nodes()),
      totals_(problem.salesmen()),
      link_log_(3 * most_changes),
      length_log_(most_changes) {}

void LinkedRoutes::load(const Solution& solution) {
  if (route_cost_.rules() != nullptr) {
    std::ranges::fill(links_, Link{});
  }
  problem_.with_distance([&](auto distance) {
    for (int route = 0; route < solution.routes(); ++route) {
      int last = problem_.start(route);
      links_[last].route = route;
      totals_[route] = {problem_.offset(route)};
      const auto append = [&](int node) {
        links_[last].next = node;
        links_[last].leg = distance(last, node);
        totals_[route] += route_cost_.visit(node) + RouteTotals{links_[last].leg};
        if (problem_.is_fixed(last, node)) {
          links_[last].leg = -INFINITY;
        }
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
  for (int route = 0; route < problem_.salesmen(); ++route) {
    append_cities(route, solution.cities);
    solution.close_route();
  }
  solution.evaluate(problem_);
}

void LinkedRoutes::append_cities(int route, std::vector<int>& cities) const {
  for (int node = links_[problem_.start(route)].next; problem_.is_city(node);
       node = links_[node].next) {
    cities.push_back(node);
  }
}

bool LinkedRoutes::has_excess() const {
  for (int route = 0; route_cost_.has_ceilings() && route < problem_.salesmen(); ++route) {
    if (route_cost_.excess(route, totals_[route]) > 0) {
      return true;
    }
  }
  return false;
}

}  // namespace mtsp
