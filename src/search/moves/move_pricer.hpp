#pragma once

#include "model/objective.hpp"
#include "model/route_cost.hpp"

namespace mtsp {

/// The one place where moves and crossings learn what a change to a route costs. Hot loops take
/// `known_plain` from RouteCost::plain(), so that the plain problem compiles to the Objective
/// alone.
template <bool known_plain = false>
class MovePricer {
 public:
  MovePricer(const RouteCost& route_cost, const Objective& objective)
      : route_cost_(route_cost), objective_(objective) {}
  MovePricer(const RouteCost&, Objective&&) = delete;

  [[nodiscard]] RouteTotals visit(int node) const {
    return plain() ? RouteTotals{} : route_cost_.visit(node);
  }

  /// How much the objective rises if a route with the totals `before` gains `added`.
  [[nodiscard]] double change(int salesman, const RouteTotals& before,
                              const RouteTotals& added) const {
    if (plain()) {
      return objective_.change(salesman, before.length, added.length);
    }
    const double length = route_cost_.length(salesman, before);
    return objective_.change(salesman, length,
                             route_cost_.length(salesman, before + added) - length);
  }

  /// How much longer the legs of a route may get, with the same cities, for `cost`.
  [[nodiscard]] double affordable(int salesman, const RouteTotals& before, double cost) const {
    return objective_.affordable(salesman, route_cost_.length(salesman, before), cost) /
           route_cost_.pace(salesman);
  }

 private:
  [[nodiscard]] bool plain() const { return known_plain || route_cost_.plain(); }

  const RouteCost& route_cost_;
  const Objective& objective_;
};

}  // namespace mtsp
