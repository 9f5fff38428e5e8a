#pragma once

#include <span>
#include <vector>

#include "engines/state/snapshot.hpp"
#include "engines/tuned/solution_builder.hpp"

namespace mtsp {

/// Ants that draw legs by pheromone and shortness.
class Colony : public SolutionBuilder {
 public:
  Colony(const Problem& problem, double influence);

  Solution build(const Solution* guide, Random& random, Meter& meter) const override;
  void learn(const Solution& solution) override { map_.deposit(solution); }

  [[nodiscard]] const PheromoneMap* guidance() const override {
    return influence_ > 0 ? &map_ : nullptr;
  }
  std::span<float> pheromones() override { return map_.edit_levels(); }
  void save(IslandSnapshot& snapshot) const override;
  /// Legs that are not on the neighbour lists are left out.
  void load(const IslandSnapshot& snapshot) override;

 private:
  [[nodiscard]] std::vector<RankedLeg> draw_legs(Random& random) const;

  const Problem& problem_;
  double influence_;
  PheromoneMap map_;
};

}  // namespace mtsp
