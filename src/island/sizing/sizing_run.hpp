#pragma once

#include <optional>

#include "island/periodic_task.hpp"
#include "island/run.hpp"
#include "island/sizing/size_search.hpp"

namespace mtsp {

/// Rank 0's account of a run while it looks for the fewest salesmen. It shows the probes to the
/// run's hooks as one search, whose result is the best plan of any size so far.
class SizingRun {
 public:
  /// Both must outlive this.
  SizingRun(const Job& job, const RunHooks& hooks);

  /// The next search to make; null if the size is settled or time is up.
  const Job* next();
  /// For that search. They refer to this object.
  [[nodiscard]] RunHooks probe_hooks();
  /// After it has met a limit.
  void record(Result result);

  /// Whether another search could not be set up within the run's time limit.
  [[nodiscard]] bool out_of_time() const;
  [[nodiscard]] bool has_announced_start() const { return announced_; }

  /// The run's result if a signal has stopped the probe, which has then written the run's files.
  [[nodiscard]] Result stopped_with(const Result& probed) const { return as_shown(probed); }
  /// Ends the run between two probes, and writes its files.
  Result end(Stop stop);
  /// The job that searches with the crew found.
  Job settle() &&;

 private:
  /// The run's result, had the probe ended with `probed`.
  [[nodiscard]] Result as_shown(const Result& probed) const;
  [[nodiscard]] RunState as_saved(const RunState* probe) const;
  void announce_start();
  void start_probe(const RunState& probe);
  void show_progress(const Progress& probed);
  void show_result(const Result& probed);
  void save(const RunState* probe, const IslandSource& islands);

  const Job& stated_;
  const RunHooks& hooks_;
  SizeSearch search_;
  /// Without the sizing. Its result is the best that a probe has ended with.
  RunState state_;
  Job probe_;
  Progress progress_;
  PeriodicTask results_ = result_writing();
  std::optional<Score> written_;
  double set_up_seconds_ = 0;
  bool announced_ = false;
  /// Set on the thread that writes checkpoints, and read between probes.
  Clock::time_point checkpoint_due_{};
};

}  // namespace mtsp
