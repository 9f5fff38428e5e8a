#pragma once

#include <vector>

#include "model/problem.hpp"
#include "search/meter.hpp"
#include "search/pool/route_pool.hpp"
#include "search/routes/linked_routes.hpp"

namespace mtsp {

/// Offers a pool the routes that an anneal passes through.
class RouteCollector {
 public:
  /// Takes only routes that are shorter than `limit`.
  RouteCollector(const Problem& problem, RoutePool& pool, double limit);

  /// Offers the routes whose lengths have changed since the last call.
  void collect(const LinkedRoutes& routes, Meter& meter);

 private:
  const Problem& problem_;
  RoutePool& pool_;
  double limit_;
  std::vector<int> kinds_;
  std::vector<double> lengths_;
  std::vector<int> cities_;
};

}  // namespace mtsp
