#pragma once

#include <cstddef>
#include <optional>

#include "model/problem.hpp"
#include "model/random.hpp"
#include "model/solution.hpp"

namespace mtsp {

/// Effort is time per city, in microseconds: about one annealing step.
inline double effort_of(const Problem& problem, double seconds) {
  return seconds * 1e6 / problem.nodes();
}

/// How one round spends its time. Times are those of a Meter.
struct RoundPlan {
  int members = 0;
  /// The first members: new arrangements of routes, which get long anneals.
  int starts = 0;
  double begin = 0;
  double multistart_end = 0;
  double annealing_end = 0;
  double crossing_end = 0;
  double end = 0;
  /// The length that the round would have had with no end of the run to fit.
  double natural_seconds = 0;
  /// The run ends with this round.
  bool last = false;

  /// The round after this one, or the first after a default plan. Rounds grow, so a good solution
  /// comes early, and are stretched so that one ends at `horizon`. `best` shows the instance's
  /// shape.
  [[nodiscard]] RoundPlan next(const Problem& problem, const Solution& best, int most_members,
                               double now, std::optional<double> horizon) const;

  /// The only round of a region, whose members all descend from the solution that it was given.
  static RoundPlan for_region(const Problem& problem, int most_members, double begin, double end);

  /// Of the time after crossing, where the rest is for regrouping.
  [[nodiscard]] double polishing_seconds() const;

  /// For combining pooled routes, after the members are polished.
  [[nodiscard]] double covering_seconds(const Problem& problem) const;

  [[nodiscard]] std::size_t elites() const { return 1 + members / 8; }

  /// Whether to start afresh if this round has gained nothing. The bar is random, so that a long
  /// run tries many short lines of descent and a few long ones.
  [[nodiscard]] bool was_long_enough(const Problem& problem, Random& random) const;

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    archive& members& starts& begin& multistart_end& annealing_end& crossing_end& end&
        natural_seconds& last;
  }
};

}  // namespace mtsp
