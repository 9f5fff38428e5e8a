#include "search/pool/route_collector.hpp"

#include <cmath>

namespace mtsp {

RouteCollector::RouteCollector(const Problem& problem, RoutePool& pool, double limit)
    : problem_(problem),
      pool_(pool),
      limit_(limit),
      kinds_(kinds_of_salesmen(problem)),
      lengths_(problem.salesmen()) {}

void RouteCollector::collect(const LinkedRoutes& routes, Meter& meter) {
  for (int route = 0; route < problem_.salesmen(); ++route) {
    const double length = routes.length(route);
    if (length >= limit_ || std::abs(length - lengths_[route]) <= 1e-9 * length) {
      continue;
    }
    lengths_[route] = length;
    cities_.clear();
    for (int city = routes[problem_.start(route)].next; problem_.is_city(city);
         city = routes[city].next) {
      cities_.push_back(city);
    }
    pool_.offer(kinds_[route], cities_, length);
    meter.charge(50 + 3.0 * static_cast<double>(cities_.size()));
  }
}

}  // namespace mtsp
