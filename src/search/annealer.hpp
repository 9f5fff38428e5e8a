#pragma once

#include <optional>
#include <span>

#include "model/problem.hpp"
#include "model/random.hpp"
#include "model/solution.hpp"
#include "search/cooling.hpp"
#include "search/fleet/anchors.hpp"
#include "search/fleet/trip_annealer.hpp"
#include "search/meter.hpp"
#include "search/moves/lin_kernighan.hpp"
#include "search/moves/ruin_recreate.hpp"
#include "search/moves/sweep.hpp"
#include "search/pool/route_collector.hpp"
#include "search/routes/flat_routes.hpp"
#include "search/routes/linked_routes.hpp"
#include "search/seed_cities.hpp"

namespace mtsp {

/// Simulated annealing for any problem. Between passes it anchors routes that roam, and adapts the
/// penalties of limits. It keeps nothing between calls, so an anneal can be saved and continued as
/// its solution and its Cooling.
class Annealer {
 public:
  explicit Annealer(const Problem& problem);
  Annealer(const Annealer&) = delete;
  Annealer& operator=(const Annealer&) = delete;

  /// Anneals `current` until the meter shows `until`, and a little even if it already does.
  /// Replaces `best` by anything better on the way.
  void run(const Cooling& cooling, double until, Solution& current, Solution& best, Random& random,
           Meter& meter);

  /// Under Rules: tries each unserved request once, in near-linear time.
  void serve_unserved(Solution& solution, Random& random, Meter& meter);

  /// Shortens each route until no chain of moves does.
  void descend(Solution& solution, Meter& meter);

  /// See LinKernighan::follow.
  void follow(const PheromoneMap& pheromones);
  /// From now on, cool steps offer `pool` their routes that are shorter than `limit`.
  void collect_routes(RoutePool& pool, double limit) { collector_.emplace(problem_, pool, limit); }

 private:
  struct Pass;

  LinKernighan& lin_kernighan();
  [[nodiscard]] double kick_seconds(const AnnealingLevel& level) const;

  /// Hands cities over until the solution meets the rules that no move may break.
  void repair(Solution& solution, Random& random, Meter& meter) const;
  /// Evaluates the solution for `problem_`.
  void anchor(Solution& solution, Random& random);
  /// Gives each city a turn, unless the time is up first.
  void run_pass(const Pass& pass);
  void run_pass_under_rules(const Pass& pass);
  void store(Solution& solution) const;
  int rebuild_strings(const Pass& pass);
  void reconnect(const Pass& pass, int steps);
  void kick_routes(const Sweep& sweep, double seconds);
  bool save_if_best(const Pass& pass);

  [[nodiscard]] Objective objective_at(const Pass& pass, const AnnealingLevel& level,
                                       std::span<const double> lengths) const;

  const Problem& stated_;
  std::optional<Anchors> anchors_;
  /// What the moves see: the stated problem, with its routes anchored if they roam.
  const Problem& problem_;
  LinkedRoutes linked_;
  std::optional<RouteSegments> segments_;
  SeedCities seeds_;
  RuinRecreate ruin_recreate_;
  FlatRoutes flat_;
  /// Built on first use, since its candidates take time to find.
  std::optional<LinKernighan> lin_kernighan_;
  std::optional<RouteCollector> collector_;
  std::optional<TripAnnealer> trips_;
  /// What a temperature of 1 is, in the pass under way.
  double heat_unit_ = problem_.spacing();
};

}  // namespace mtsp
