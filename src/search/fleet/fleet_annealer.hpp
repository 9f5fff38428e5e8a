#pragma once

#include <optional>

#include "search/annealer.hpp"
#include "search/fleet/anchors.hpp"
#include "search/fleet/trip_annealer.hpp"

namespace mtsp {

/// An Annealer for any fleet, with the same contracts. Between passes it repairs what no move may
/// break, anchors routes that roam, and adapts the prices of limits. The plain problem goes
/// straight through.
class FleetAnnealer {
 public:
  explicit FleetAnnealer(const Problem& problem);

  void run(const Cooling& cooling, double until, Solution& current, Solution& best, Random& random,
           Meter& meter);
  void descend(Solution& solution, Meter& meter);
  void follow(const PheromoneMap& pheromones) { annealer_.follow(pheromones); }
  void collect_routes(RoutePool& pool, double limit) { annealer_.collect_routes(pool, limit); }

 private:
  /// The problem that the moves see.
  [[nodiscard]] const Problem& searched() const {
    return anchors_ ? anchors_->problem() : problem_;
  }
  /// Evaluates the solution for searched().
  void anchor(Solution& solution, Random& random);
  void repair(Solution& solution, Random& random, Meter& meter) const;
  void run_pass(const Cooling& cooling, double until, Solution& current, Solution& best,
                Random& random, Meter& meter);

  const Problem& problem_;
  std::optional<Anchors> anchors_;
  Annealer annealer_;
  std::optional<TripAnnealer> trips_;
};

}  // namespace mtsp
