#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "engines/engine.hpp"
#include "engines/tuned/cooperation/pass_plan.hpp"
#include "engines/tuned/worker.hpp"
#include "search/decomposition/region.hpp"

namespace mtsp {

/// One thread's visit to one region: a single round of a Worker, with the island's algorithm.
class RegionSearch {
 public:
  /// All that a visit needs to go on, besides its region.
  struct Saved {
    WorkerState state;
    std::vector<float> pheromones;
  };

  /// Begins now, and plans to be done at `end`. A recombining pass crosses the `found` solutions.
  RegionSearch(const EngineSetup& setup, std::unique_ptr<Region> region, const RegionPass& pass,
               std::vector<Solution> found, double end, Random random, Meter& meter);
  RegionSearch(const EngineSetup& setup, std::unique_ptr<Region> region, const RegionPass& pass,
               Saved saved);

  /// Returns whether the visit has ended.
  bool work(Meter& meter, double until);

  [[nodiscard]] const Region& region() const { return *region_; }
  [[nodiscard]] const Solution& outcome() const;
  [[nodiscard]] Saved save() const;

 private:
  [[nodiscard]] bool anneals() const { return kind_ < RegionPass::Kind::evolve; }
  void make_builder(const EngineSetup& setup);

  std::unique_ptr<Region> region_;
  RegionPass::Kind kind_;
  std::unique_ptr<SolutionBuilder> builder_;
  std::optional<Worker> worker_;
};

}  // namespace mtsp
