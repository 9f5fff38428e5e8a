#include "search/routes/linked_routes.hpp"

namespace mtsp {

LinkedRoutes::LinkedRoutes(const Problem& problem)
    : problem_(problem),
      links_(problem.nodes()),
      lengths_(problem.salesmen()),
      link_log_(2 * most_changes),
      length_log_(most_changes) {}

void LinkedRoutes::load(const Solution& solution) {
  problem_.with_distance([&](auto distance) {
    for (int route = 0; route < solution.routes(); ++route) {
      int last = problem_.start(route);
      links_[last].route = route;
      lengths_[route] = 0;
      const auto append = [&](int node) {
        links_[last].next = node;
        links_[last].leg = distance(last, node);
        lengths_[route] += links_[last].leg;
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
  solution.score = {};
  for (int route = 0; route < problem_.salesmen(); ++route) {
    const Link* link = &links_[problem_.start(route)];
    double length = link->leg;
    while (problem_.is_city(link->next)) {
      solution.cities.push_back(link->next);
      link = &links_[link->next];
      length += link->leg;
    }
    solution.close_route();
    solution.lengths.push_back(length);
    solution.score = {std::max(solution.score.longest, length), solution.score.total + length};
  }
}

}  // namespace mtsp
