#pragma once

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace mtsp {

/// What adds up along a route or a stretch of one, whoever travels it.
struct RouteTotals {
  /// The sum of the Problem's costs of the legs, which include `service`.
  double length = 0;
  double service = 0;
  double load = 0;

  RouteTotals& operator+=(const RouteTotals& other) {
    length += other.length;
    service += other.service;
    load += other.load;
    return *this;
  }
  friend RouteTotals operator+(RouteTotals one, const RouteTotals& other) { return one += other; }
  friend RouteTotals operator-(const RouteTotals& one, const RouteTotals& other) {
    return {one.length - other.length, one.service - other.service, one.load - other.load};
  }
};

/// Turns a route's totals into the length by which it is ranked. A constraint or a difference
/// between salesmen is added here, and every move then honours it through MovePricer.
class RouteCost {
 public:
  struct Salesman {
    /// Travel takes this many times as long as the Problem's costs say.
    double pace = 1;
    double capacity = INFINITY;
  };

  /// The plain problem: a route's length is the sum of its legs.
  RouteCost() = default;
  /// `visits` has the service and load of each node of the Problem, and no length. Each unit of
  /// load above a capacity adds `overload_penalty` to the route's length.
  RouteCost(std::vector<Salesman> salesmen, std::vector<RouteTotals> visits,
            double overload_penalty)
      : salesmen_(std::move(salesmen)),
        visits_(std::move(visits)),
        overload_penalty_(overload_penalty) {}

  [[nodiscard]] bool plain() const { return salesmen_.empty(); }
  /// What a visit adds to a route, besides the legs there and away.
  [[nodiscard]] RouteTotals visit(int node) const {
    return plain() ? RouteTotals{} : visits_[node];
  }
  [[nodiscard]] double pace(int salesman) const { return plain() ? 1 : salesmen_[salesman].pace; }

  [[nodiscard]] double length(int salesman, const RouteTotals& totals) const {
    if (plain()) {
      return totals.length;
    }
    const Salesman& own = salesmen_[salesman];
    return own.pace * (totals.length - totals.service) + totals.service +
           overload_penalty_ * std::max(totals.load - own.capacity, 0.0);
  }

 private:
  std::vector<Salesman> salesmen_;
  std::vector<RouteTotals> visits_;
  double overload_penalty_ = 0;
};

}  // namespace mtsp
