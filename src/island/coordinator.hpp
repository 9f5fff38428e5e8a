#pragma once

#include <span>
#include <string>

#include "island/periodic_task.hpp"
#include "island/protocol.hpp"
#include "island/resources.hpp"
#include "island/run.hpp"
#include "island/run_record.hpp"

namespace mtsp {

/// Rank 0's second job: it makes the run's decisions and calls the hooks. It never communicates.
class Coordinator {
 public:
  Coordinator(const EngineSetup& setup, const Job& job, const RunHooks& hooks);

  void announce_start() const;
  void warn(const std::string& message) const;
  void warn(const BindingWarning& binding) const;

  EpochPlan plan_epoch() { return record_.plan_epoch(); }
  Verdict judge(std::span<const IslandReport> reports);
  /// The solution that the verdict asked for.
  void take_best(const Verdict& verdict, const Solution& best);
  /// Passes on the progress, and the result if one is due.
  void publish();
  /// A write that fails is only a warning.
  void write_checkpoint(const IslandSource& islands);

  [[nodiscard]] Result result() const { return record_.result(); }

 private:
  const RunHooks& hooks_;
  RunRecord record_;
  PeriodicTask results_;
  PeriodicTask checkpoints_;
  bool result_unpublished_;
};

}  // namespace mtsp
