#pragma once

#include <optional>
#include <stop_token>
#include <vector>

#include "bound/distinct_places.hpp"
#include "bound/far_cities.hpp"

namespace mtsp {

/// How much of the Problem's costs some routes can hold. Costs are at the top speed, so a route of
/// length L at the share r of it holds r L, and a bonus of 1 - r times its service, which is no
/// slower. Any k routes would be no longer if the k fastest salesmen took over, so routes are
/// numbered from the fastest.
class Workload {
 public:
  /// `places` is set if `far` has only those cities.
  explicit Workload(const FarCities& far, const std::optional<DistinctPlaces>& places = {},
                    const std::stop_token& stop = {});

  /// The most that can be travelled at once.
  [[nodiscard]] int routes() const { return routes_; }
  [[nodiscard]] bool allows_fewer() const { return allows_fewer_; }
  /// As a share of the top speed.
  [[nodiscard]] double speed(int route) const { return speeds_[route]; }
  [[nodiscard]] double speed_sum(int routes) const { return speed_sums_[routes]; }

  /// The most that the bonus is for so many routes, none longer than `limit`. Service comes with
  /// travel, so it is a fractional knapsack: the slowest take the cities with the least travel for
  /// their service.
  [[nodiscard]] double service_bonus(int routes, double limit) const;

  /// If so many routes cost `total` and none is longer than `limit`, some route is this long.
  [[nodiscard]] double least_longest(int routes, double total, double limit) const;
  /// The same for the whole fleet, which also has the service of the cities that were left out.
  [[nodiscard]] double least_longest_of_all(double total, double limit) const;

 private:
  struct Work {
    double service = 0;
    double travel = 0;
  };

  void rank_work(const FarCities& far, const std::stop_token& stop);

  int routes_;
  bool allows_fewer_;
  double other_service_;
  /// Of all salesmen who may have a stop.
  std::vector<double> speeds_;
  std::vector<double> speed_sums_{0};
  /// Running sums from 0, in the knapsack's order of the cities. Empty if there is no bonus.
  std::vector<Work> work_;
};

}  // namespace mtsp
