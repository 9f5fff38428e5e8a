#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "engines/engine.hpp"
#include "engines/tuned/solution_builder.hpp"
#include "engines/tuned/worker.hpp"

namespace mtsp {

/// One Worker on the whole problem for each thread of an island. They pass solutions round a ring,
/// as islands do. What shares a name with a member of Engine keeps its contract.
class Populations {
 public:
  explicit Populations(const EngineSetup& setup);

  /// See Worker::work.
  void work(const Meter& meter, double until, std::optional<double> horizon);
  void work_by_count(double now, double until);
  void pass_round_ring();

  [[nodiscard]] const Solution& best() const;
  [[nodiscard]] PopulationStatistics statistics() const;
  std::vector<Solution> elites(int count);
  int accept(std::span<const Solution> migrants);
  std::span<float> pheromones() { return builder_->pheromones(); }
  [[nodiscard]] IslandSnapshot snapshot() const;
  void restore(const IslandSnapshot& snapshot);

  /// The most memory that they take, one snapshot included.
  static double bytes(double nodes, const Settings& settings, int threads);

 private:
  void start_workers(std::vector<WorkerState> states);
  template <class Work>
  void in_parallel(Work work);

  EngineSetup setup_;
  std::unique_ptr<SolutionBuilder> builder_;
  std::vector<std::unique_ptr<Worker>> workers_;
};

}  // namespace mtsp
