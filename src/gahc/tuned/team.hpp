#pragma once

#include <memory>
#include <vector>

#include "gahc/tuned/founder.hpp"
#include "gahc/tuned/worker.hpp"
#include "search/engine.hpp"

namespace mtsp {

/// A tuned island: one Worker for each thread, passing solutions round a ring as islands do.
class Team : public Engine {
 public:
  /// A generation is this much work for each thread, at the pace of a typical core.
  static constexpr double generation_seconds = 0.005;

  Team(const EngineSetup& setup, std::unique_ptr<Founder> founder);

  std::int64_t evolve(const Epoch& epoch) override;
  [[nodiscard]] const Solution& best() const override;
  [[nodiscard]] PopulationStatistics statistics() const override;
  std::vector<Solution> elites(int count) override;
  int accept(std::span<const Solution> migrants) override;
  [[nodiscard]] IslandSnapshot snapshot() const override;
  void restore(const IslandSnapshot& snapshot) override;

  /// The most memory that a team takes, without its founder.
  static double bytes(const EngineSetup& setup);

 protected:
  [[nodiscard]] Founder& founder() const { return *founder_; }

 private:
  void hire(std::vector<WorkerState> states);
  template <class Work>
  void in_parallel(Work work);
  void pass_round_ring();

  EngineSetup setup_;
  std::unique_ptr<Founder> founder_;
  std::vector<std::unique_ptr<Worker>> workers_;
};

}  // namespace mtsp
