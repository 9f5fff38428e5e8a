#pragma once

#include <memory>
#include <span>

#include "engines/state/snapshot.hpp"
#include "model/problem.hpp"
#include "model/random.hpp"
#include "model/solution.hpp"
#include "search/construct/greedy_paths.hpp"
#include "search/meter.hpp"
#include "search/pheromone_map.hpp"

namespace mtsp {

/// Where the members of a population come from, and what guides their anneals. This is all that the
/// tuned GAHC and ACO differ in.
class SolutionBuilder {
 public:
  virtual ~SolutionBuilder() = default;

  /// A solution that divides the cities as `guide` does, or in a new way if `guide` is null.
  /// Threads call this side by side.
  virtual Solution build(const Solution* guide, Random& random, Meter& meter) const = 0;

  /// Is shown each solution that an anneal has finished, and each migrant that is a new best.
  virtual void learn(const Solution& /*solution*/) {}

  /// What anneals should follow, or null.
  [[nodiscard]] virtual const PheromoneMap* guidance() const { return nullptr; }

  /// All that it has learnt.
  virtual std::span<float> pheromones() { return {}; }
  virtual void save(IslandSnapshot& /*snapshot*/) const {}
  virtual void load(const IslandSnapshot& /*snapshot*/) {}
};

/// For gahc or aco. In a region, every solution needs a guide.
std::unique_ptr<SolutionBuilder> make_builder(const Problem& problem, Algorithm algorithm,
                                              const Settings& settings);

}  // namespace mtsp
