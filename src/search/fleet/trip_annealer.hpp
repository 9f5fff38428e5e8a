#pragma once

#include <optional>

#include "search/cooling.hpp"
#include "search/fleet/trip_moves.hpp"
#include "search/fleet/trip_routes.hpp"
#include "search/meter.hpp"
#include "search/moves/lin_kernighan.hpp"

namespace mtsp {

/// Whether a route of `solution` reloads, or may soon have to. Until then, the moves that know only
/// whole routes do better.
bool needs_trips(const Problem& problem, const Solution& solution);

/// The Annealer's pass for routes that reload.
class TripAnnealer {
 public:
  explicit TripAnnealer(const Problem& problem)
      : problem_(problem), routes_(problem), moves_(problem, routes_) {}
  TripAnnealer(const TripAnnealer&) = delete;
  TripAnnealer& operator=(const TripAnnealer&) = delete;

  void run_pass(const Cooling& cooling, double until, Solution& current, Solution& best,
                Random& random, Meter& meter);

 private:
  [[nodiscard]] bool is_below(double record) const;
  void save(Solution& current, Solution& best) const;
  /// Lin-Kernighan on one long trip of each salesman.
  void reorder_long_trips(Solution& solution, double seconds, Random& random, Meter& meter);

  const Problem& problem_;
  TripRoutes routes_;
  TripMoves moves_;
  FlatRoutes flat_;
  std::optional<LinKernighan> lin_kernighan_;
};

}  // namespace mtsp
