#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "engines/engine.hpp"
#include "island/protocol.hpp"
#include "island/ranks/communicator.hpp"
#include "island/ranks/failure.hpp"
#include "island/ranks/relay.hpp"
#include "island/run.hpp"

namespace mtsp {

/// One rank's engine, and its dealings with the other islands. Whatever the engine throws goes to
/// `failure`.
class Island {
 public:
  /// Collective.
  Island(const Communicator& ranks, const Hosts& hosts, const EngineSetup& setup,
         const RunHooks& hooks, Failure& failure);

  /// Collective. Takes up the saved islands and the routes of `state`, if it has any.
  void resume(const RunState& state);

  /// Collective. Trades elites with the neighbours, and merges the colonies' pheromones.
  void exchange(const EpochPlan& plan);
  /// Collective. Until the end of the epoch that began at `began`.
  void evolve(const EpochPlan& plan, Clock::time_point began);
  IslandReport report();

  /// Collective. On rank 0, the best solution of `island`; nothing if that rank has failed.
  std::vector<Solution> fetch_best(int island);

  [[nodiscard]] const Engine& engine() const { return *engine_; }

 private:
  [[nodiscard]] std::vector<Solution> unpack_solutions(std::string message) const;
  [[nodiscard]] bool cooperates() const;
  /// Returns whether the snapshot was of this island's kind.
  bool restore(const IslandSnapshot& snapshot);
  void resume_root(const RunState& state);
  void resume_others(const RunState& state);
  void brief_followers();
  void merge_contributions();
  void migrate(std::int64_t exchange);

  const Communicator& ranks_;
  const EngineSetup& setup_;
  const RunHooks& hooks_;
  Failure& failure_;
  /// The islands that run the same algorithm.
  std::unique_ptr<Communicator> peers_;
  Relay relay_;
  std::unique_ptr<Engine> engine_;
  std::int64_t generation_ = 0;
  std::int64_t migrants_accepted_ = 0;
  double busy_seconds_ = 0;
  /// With other islands; the same on every rank.
  bool cooperating_ = false;
  /// Whether the next epoch may begin a batch.
  bool merged_ = true;
};

}  // namespace mtsp
