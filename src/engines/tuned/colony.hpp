#pragma once

#include <span>
#include <vector>

#include "engines/state/snapshot.hpp"
#include "engines/tuned/solution_builder.hpp"

namespace mtsp {

/// Ants that draw legs by pheromone and shortness. There is one level for each entry of the
/// neighbour lists: roughly the share of recent annealed solutions that use the leg.
class Colony : public SolutionBuilder {
 public:
  Colony(const Problem& problem, double influence);

  Solution build(const Solution* guide, Random& random, Meter& meter) const override;
  void learn(const Solution& solution) override;

  std::span<float> pheromones() override { return levels_; }
  void save(IslandSnapshot& snapshot) const override;
  /// Legs that are not on the neighbour lists are left out.
  void load(const IslandSnapshot& snapshot) override;

 private:
  [[nodiscard]] std::vector<RankedLeg> draw_legs(Random& random) const;
  /// Null for a leg that has no level.
  float* level_of(int from, int to);

  const Problem& problem_;
  double influence_;
  std::vector<float> levels_;
};

}  // namespace mtsp
