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
    const double change = objective_.tiered_change(salesman, route_cost_.length(salesman, before),
                                                   route_cost_.length(salesman, added));
    if (!route_cost_.has_limits()) {
      return change;
    }
    const Objective::Terms terms = objective_.terms(salesman);
    const double priced = change + terms.load_price * added.load + terms.stop_price * added.stops;
    const RouteCost::Salesman& own = route_cost_.salesman(salesman);
    if (before.load + std::max(added.load, 0.0) <= own.capacity &&
        before.stops + std::max(added.stops, 0.0) <= own.max_stops) {
      return priced;
    }
    return priced + terms.excess_price * (route_cost_.excess(salesman, before + added) -
                                          route_cost_.excess(salesman, before));
  }

  /// Whether a move of whole stretches may end so, at any price. Too few stops have no price, and
  /// mending more than a city or so of excess would ruin the routes around.
  [[nodiscard]] bool allows(int salesman, const RouteTotals& before,
                            const RouteTotals& after) const {
    constexpr double most_excess = 1.5;
    return plain() || (route_cost_.shortfall(salesman, after.stops) == 0 &&
                       route_cost_.excess(salesman, after) <=
                           std::max(most_excess, route_cost_.excess(salesman, before)));
  }

  /// How much it matters, among the routes of its tier, to save `length` on a route.
  [[nodiscard]] double urgency(int salesman, const RouteTotals& totals, double length) const {
    return objective_.change(salesman, route_cost_.length(salesman, totals),
                             route_cost_.pace(salesman) * length);
  }

  /// How much longer the legs of a route may get, with the same cities, for `cost`.
  [[nodiscard]] double affordable(int salesman, const RouteTotals& before, double cost) const {
    return objective_.affordable(salesman, route_cost_.length(salesman, before),
                                 cost / objective_.terms(salesman).scale) /
           route_cost_.pace(salesman);
  }

 private:
  [[nodiscard]] bool plain() const { return known_plain || route_cost_.plain(); }

  const RouteCost& route_cost_;
  const Objective& objective_;
};

}  // namespace mtsp
