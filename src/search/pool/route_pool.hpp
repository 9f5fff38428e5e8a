#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

#include "model/problem.hpp"

namespace mtsp {

/// Whether routes are few and short enough that separate anneals meet some that fit together.
bool gains_from_route_pool(const Problem& problem);

/// For each, the first salesman whose terminals are in the same places, so that they can have the
/// same routes.
std::vector<int> kinds_of_salesmen(const Problem& problem);

struct PooledRoute {
  std::int32_t kind = 0;
  double length = 0;
  std::vector<std::uint16_t> cities;

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    archive& kind& length& cities;
  }
};

/// The latest routes that a search has met, each set of cities in its shortest order.
class RoutePool {
 public:
  RoutePool() = default;
  /// Leaves out those that are no routes of `problem`.
  RoutePool(const Problem& problem, std::vector<PooledRoute> routes);

  void offer(int kind, std::span<const int> cities, double length);
  void drop_longer_than(double length);

  /// Oldest first.
  [[nodiscard]] const std::vector<PooledRoute>& routes() const { return routes_; }

 private:
  void recount();

  std::vector<PooledRoute> routes_;
  /// By a hash of the kind and the set of cities.
  std::unordered_map<std::uint64_t, std::size_t> index_;
  std::size_t stops_ = 0;
};

}  // namespace mtsp
