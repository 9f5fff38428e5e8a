#pragma once

#include <optional>
#include <span>

#include "model/problem.hpp"
#include "model/random.hpp"
#include "model/solution.hpp"
#include "search/meter.hpp"
#include "search/moves/lin_kernighan.hpp"
#include "search/moves/ruin_recreate.hpp"
#include "search/moves/sweep.hpp"
#include "search/pool/route_collector.hpp"
#include "search/routes/flat_routes.hpp"
#include "search/routes/linked_routes.hpp"
#include "search/seed_cities.hpp"

namespace mtsp {

/// How freely an anneal moves. Temperature is in units of Problem::spacing(), and softness in
/// units of tradable_length().
struct AnnealingLevel {
  double temperature = 1;
  double softness = 1;
  /// See Objective.
  double base = 0.1;

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    archive& temperature& softness& base;
  }
};

/// A geometric fall from one level to another, between two times on a Meter.
struct Cooling {
  AnnealingLevel first;
  AnnealingLevel last;
  double begin = 0;
  double end = 0;
  /// Shorten the total length instead of the longest route, and keep each route within this.
  std::optional<double> limit{};
  /// Whether to spend time on Lin-Kernighan too.
  bool kicks = true;
  /// Whether to adapt the solution's multipliers, so that its routes end equally long.
  bool evens_out = true;
  /// See Objective::fit_tiers.
  int held = 0;

  [[nodiscard]] AnnealingLevel at(double time) const;
  /// For `solution`, when its routes have these lengths.
  [[nodiscard]] Objective objective(const Problem& problem, const AnnealingLevel& level,
                                    std::span<const double> lengths,
                                    const Solution& solution) const;

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    archive& first& last& begin& end& kicks& evens_out;
  }
};

/// Simulated annealing over all the moves of moves/. It keeps nothing between calls, so an
/// anneal can be saved and continued as its solution and its Cooling.
class Annealer {
 public:
  explicit Annealer(const Problem& problem);
  Annealer(const Annealer&) = delete;
  Annealer& operator=(const Annealer&) = delete;

  /// Anneals `current` until the meter shows `until`, and a little even if it already does.
  /// Replaces `best` by anything better on the way.
  void run(const Cooling& cooling, double until, Solution& current, Solution& best, Random& random,
           Meter& meter);

  /// A part of run(): it gives each city a turn, unless `until` comes first.
  void run_pass(const Cooling& cooling, double until, Solution& current, Solution& best,
                Random& random, Meter& meter);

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

  int rebuild_strings(const Pass& pass);
  void reconnect(const Pass& pass, int steps);
  void kick_routes(const Sweep& sweep, double seconds);
  bool save_if_best(const Pass& pass);

  [[nodiscard]] Objective objective_at(const Pass& pass, const AnnealingLevel& level,
                                       std::span<const double> lengths) const;

  const Problem& problem_;
  LinkedRoutes linked_;
  SeedCities seeds_;
  RuinRecreate ruin_recreate_;
  FlatRoutes flat_;
  /// Built on first use, since its candidates take time to find.
  std::optional<LinKernighan> lin_kernighan_;
  std::optional<RouteCollector> collector_;
};

}  // namespace mtsp
