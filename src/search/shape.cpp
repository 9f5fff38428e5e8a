#include "search/shape.hpp"

namespace mtsp {

bool has_long_routes(const Problem& problem) {
  return problem.cities() > 60.0 * problem.salesmen();
}

bool has_short_routes(const Problem& problem) {
  return problem.route_cost().plain() && problem.surroundings() == nullptr &&
         problem.cities() < 28.0 * problem.salesmen();
}

bool crosses_empty_land(const Problem& problem, const Solution& solution) {
  constexpr double least_spacings = 12;
  constexpr double least_share = 0.04;
  double crossed = 0;
  problem.with_travel_distance([&](auto distance) {
    for (int route = 0; route < solution.routes(); ++route) {
      const std::span<const int> cities = solution.route(route);
      for (std::size_t stop = 1; stop < cities.size(); ++stop) {
        const double leg = distance(cities[stop - 1], cities[stop]);
        crossed += leg > least_spacings * problem.spacing() ? leg : 0;
      }
    }
  });
  return problem.salesmen() > 1 && crossed > least_share * solution.score.total;
}

}  // namespace mtsp
