#pragma once

#include <vector>

#include "model/objective.hpp"
#include "model/random.hpp"
#include "search/fleet/trip_routes.hpp"

namespace mtsp {

/// The moves for routes that reload. No move breaks a limit. Each keeps its outcome, and returns
/// true, if that raises `objective` by less than `allowance`.
class TripMoves {
 public:
  /// Nanoseconds that a rebuild() takes on a typical core.
  static constexpr double step_cost = 1200;

  TripMoves(const Problem& problem, TripRoutes& routes) : problem_(problem), routes_(routes) {}

  /// Ruin and recreate around `seed`, which may also open and close trips and trade their salesmen.
  bool rebuild(int seed, const Objective& objective, double allowance, Random& random);

  /// Gives a random trip to another salesman, or swaps it for one of theirs.
  bool trade(const Objective& objective, double allowance, Random& random);

 private:
  template <class Distance>
  class Step;

  /// Without regard to capacities. `other` may be no_trip.
  bool exchange(int trip, int salesman, int other);
  [[nodiscard]] bool has_pins(int trip) const;
  /// Since the routes were last kept.
  [[nodiscard]] double rise(const Objective& objective) const;
  [[nodiscard]] bool keeps_limits() const;
  bool conclude(bool kept);

  const Problem& problem_;
  TripRoutes& routes_;
  std::vector<int> taken_;
  /// The nodes after which a string was cut.
  std::vector<int> gaps_;
  /// The trips that the taken cities are tried in.
  std::vector<int> hosts_;
};

}  // namespace mtsp
