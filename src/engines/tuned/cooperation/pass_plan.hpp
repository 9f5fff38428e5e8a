#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "model/problem.hpp"

namespace mtsp {

/// One visit to every region of a partition.
struct RegionPass {
  enum class Kind : std::int32_t {
    /// The same as the next, in one region of the longest legs.
    long_legs,
    /// Lin-Kernighan from every city, and then an anneal.
    descend,
    /// A stretch of one anneal of the whole solution.
    anneal,
    /// A cold anneal of the borders between routes.
    even_out,
    /// A population in each region.
    evolve,
    /// Workers that have evolved the same region cross what they found.
    recombine,
  };

  Kind kind = Kind::anneal;
  /// Microseconds of one core for each city.
  double effort = 0;
  /// In spacings.
  double first_temperature = 0;
  double last_temperature = 0;
  /// See BalancePlan::instruct.
  double softness = 1;
  std::int32_t regions = 1;
  /// See Partition::draw_by_routes; 0 for compact regions.
  std::int32_t route_groups = 0;
  /// Of anneal_tails() after the merge, in the same unit as `softness`; 0 to leave that out.
  double tail_softness = 0;

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    archive& kind& effort& first_temperature& last_temperature& softness& regions& route_groups&
        tail_softness;
  }
};

/// Passes that end with a cold, even solution. Rounds grow, so that a run is good whenever it
/// stops.
struct CooperativeRound {
  std::vector<RegionPass> passes;
  /// The effort that the round would have had with no end of the run to fit.
  double natural_effort = 0;

  /// The round after this one, or the first after a default one. `effort_left` is set if the run
  /// has a known end; `border_share` is that of BalancePlan.
  [[nodiscard]] CooperativeRound next(const Problem& problem, int workers, double border_share,
                                      std::optional<double> effort_left) const;
  /// With no passes left, and such that the next round is as long as this one.
  [[nodiscard]] CooperativeRound abandoned() const;

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    archive& passes& natural_effort;
  }
};

}  // namespace mtsp
