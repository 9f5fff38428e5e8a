#pragma once

#include <memory>
#include <vector>

#include "engines/engine.hpp"
#include "engines/tuned/solution_builder.hpp"
#include "engines/tuned/worker.hpp"

namespace mtsp {

/// A tuned island: one Worker for each thread, passing solutions round a ring as islands do.
class TunedEngine : public Engine {
 public:
  /// A generation is this much work for each thread, at the pace of a typical core.
  static constexpr double generation_seconds = 0.005;

  TunedEngine(const EngineSetup& setup, std::unique_ptr<SolutionBuilder> builder);

  std::int64_t evolve(const Epoch& epoch) override;
  [[nodiscard]] const Solution& best() const override;
  [[nodiscard]] PopulationStatistics statistics() const override;
  std::vector<Solution> elites(int count) override;
  int accept(std::span<const Solution> migrants) override;
  [[nodiscard]] IslandSnapshot snapshot() const override;
  void restore(const IslandSnapshot& snapshot) override;

  /// The most memory that it takes, without its builder.
  static double bytes(const EngineSetup& setup);

 protected:
  [[nodiscard]] SolutionBuilder& builder() const { return *builder_; }

 private:
  void start_workers(std::vector<WorkerState> states);
  template <class Work>
  void in_parallel(Work work);
  void pass_round_ring();

  EngineSetup setup_;
  std::unique_ptr<SolutionBuilder> builder_;
  std::vector<std::unique_ptr<Worker>> workers_;
};

}  // namespace mtsp
