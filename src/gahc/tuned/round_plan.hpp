#pragma once

#include <optional>

#include "model/problem.hpp"
#include "model/random.hpp"
#include "search/annealer.hpp"

namespace mtsp {

/// How one round spends its time. Times are those of a Meter.
struct RoundPlan {
  int members = 0;
  double begin = 0;
  double raising_end = 0;
  double crossing_end = 0;
  double end = 0;
  /// The length that the round would have had with no end of the run to fit.
  double natural_seconds = 0;
  /// The run ends with this round.
  bool last = false;

  /// The round after this one, or the first after a default plan. Rounds grow, so a good solution
  /// comes early, and are stretched so that one ends at `horizon`.
  [[nodiscard]] RoundPlan next(const Problem& problem, int most_members, double now,
                               std::optional<double> horizon) const;

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    archive& members& begin& raising_end& crossing_end& end& natural_seconds& last;
  }
};

/// The anneal of a new solution, of one that descends from an elite, and of one that only needs its
/// routes evened out. Heats are drawn at random, since no one value suits every instance.
Cooling fresh_cooling(const Problem& problem, const Solution& start, double begin, double end,
                      Random& random);
Cooling reheat_cooling(const Problem& problem, const Solution& start, double begin, double end,
                       Random& random);
Cooling polish_cooling(const Problem& problem, const Solution& start, double begin, double end,
                       Random& random);

/// The objective of edge assembly for `member`, when `progress`, from 0 to 1, of its time is spent.
Objective crossing_objective(const Problem& problem, const Solution& member, double progress);

}  // namespace mtsp
