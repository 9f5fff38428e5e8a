#pragma once

#include <optional>
#include <span>

#include "model/objective.hpp"
#include "model/problem.hpp"
#include "model/solution.hpp"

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

}  // namespace mtsp
