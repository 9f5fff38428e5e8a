#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "model/objective.hpp"
#include "model/random.hpp"
#include "search/routes/route_segments.hpp"

namespace mtsp {

/// What changes cost under Rules: the objective, and beside it the travel, since a route that waits
/// hides a detour from the objective but has less room for other cities.
struct RulePrices {
  /// Null to price the travel alone.
  const Objective* objective = nullptr;
  double travel = 1;

  [[nodiscard]] double change(int route, double length, double added, double detour) const {
    return travel * detour +
           (objective != nullptr ? objective->tiered_change(route, length, added) : 0);
  }
};

/// Of all changes to the routes since they were last kept; infinity if one now breaks a rule.
double price_changes(const Problem& problem, RouteSegments& routes, const RulePrices& prices);

/// Puts a request where it costs least and breaks no rule. It overlooks a place now and then, so
/// that a request may settle for its second best.
class Insertion {
 public:
  Insertion(const Problem& problem, RouteSegments& routes) : problem_(problem), routes_(routes) {}

  /// Tries the routes `hosts`. Returns the cost, or changes nothing and returns infinity if every
  /// place costs `dearest` or more.
  double insert(int request, std::span<const int> hosts, double dearest, const RulePrices& prices,
                Random& random);

  /// As one stretch at a random place, whatever that does to times and loads. False if it has not.
  bool insert_blindly(int request, Random& random);

  /// Places looked at since the last call.
  std::int64_t take_work() { return std::exchange(work_, 0); }

 private:
  struct Place {
    double cost = INFINITY;
    /// The nodes that the city, and the delivery of a pair, come after.
    int before = -1;
    int before_delivery = -1;
    bool reloads_in = false;
    bool reloads_out = false;
  };
  /// A leg of the route that is being tried, and what the delivery of a pair would add there.
  struct Leg {
    int from;
    double way_in;
    double way_out;
    double detour;
    /// The least of that over this leg and all later ones.
    double least_later;
  };
  class Host;

  [[nodiscard]] bool may_host(int route, std::span<const int> cities) const;
  [[nodiscard]] bool splits_place(int before, int after) const;
  bool overlooks();

  /// Lowers `best` to the cheapest place on the route. `placed` are of the city's request.
  void try_city(int route, int city, std::span<const int> placed, Place& best);
  void try_reloads(const Host& host, int before, int city, Place& best);
  void try_pair(int route, int pickup, int delivery, Place& best);
  /// Into the route of the first, which goes to `first`.
  double insert_one_by_one(std::span<const int> cities, const Place& first, double dearest);

  const Problem& problem_;
  const RouteCost& cost_ = problem_.route_cost();
  const Rules& rules_ = *cost_.rules();
  RouteSegments& routes_;
  const LinkedRoutes& links_ = routes_.links();
  /// Of the call under way.
  const RulePrices* prices_ = nullptr;
  Random* random_ = nullptr;
  std::vector<Leg> legs_;
  std::vector<int> withdrawn_;
  std::int64_t work_ = 0;
};

}  // namespace mtsp
