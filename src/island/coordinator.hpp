#pragma once

#include <span>
#include <string>
#include <vector>

#include "island/periodic_task.hpp"
#include "island/protocol.hpp"
#include "island/run.hpp"
#include "island/run_record.hpp"

namespace mtsp {

/// Rank 0's second job: it makes the run's decisions and calls the hooks. It never communicates.
class Coordinator {
 public:
  Coordinator(const EngineSetup& setup, const Job& job, const RunHooks& hooks);

  void announce_start() const;
  void warn(const std::string& message) const;

  /// Keeps time for the end of the run, whose last checkpoint took `checkpoint_seconds`.
  EpochPlan plan_epoch(double checkpoint_seconds);
  Verdict judge(std::span<const IslandReport> reports, bool checkpoint_due);
  /// The solution that the verdict asked for.
  void take_best(const Verdict& verdict, const Solution& best);
  /// Passes on the progress, and the result if one is due.
  void publish();
  /// A solution that no verdict asked for.
  void offer(const Solution& solution) { record_.offer(solution); }

  [[nodiscard]] const RunState& state() const { return record_.state(); }
  [[nodiscard]] Result result() const { return record_.result(); }

 private:
  void copy_routes();
  /// Writing that would last until the end of the search is left to the end.
  [[nodiscard]] bool result_due() const;

  const RunHooks& hooks_;
  RunRecord record_;
  PeriodicTask results_ = result_writing();
  PeriodicTask fetches_{/*interval_seconds=*/0, /*greatest_share=*/0.02};
  /// A copy of the record's routes, if on_progress needs them.
  std::vector<Route> shown_routes_;
  double handling_seconds_;
  double checkpoint_seconds_ = 0;
  bool is_probe_;
  int saved_islands_;
  bool result_unpublished_;
};

}  // namespace mtsp
