#pragma once

#include <functional>
#include <optional>
#include <string>

#include "solver/request.hpp"

namespace mtsp {

/// How a front end follows a Runner. Any function may be empty. stop_requested is called on every
/// rank, the others on rank 0.
struct Observer {
  /// These four are as in RunHooks.
  std::function<void(const RunState&)> on_start{};
  std::function<void(const Progress&)> on_progress{};
  bool routes_in_progress = false;
  std::function<bool()> stop_requested{};
  /// After each seed's run.
  std::function<void(const Result&)> on_run_end{};
  /// Keeps the result at hand for Runner::salvage().
  bool may_salvage = false;
  bool routes_on_every_rank = true;
};

struct Outcome {
  /// Of all seeds.
  Result best;
  /// Whether the last run was asked to stop.
  bool interrupted = false;
  /// Why a file that should hold the result does not; empty if all is well.
  std::string failure;
  /// On rank 0: whether the result files, and the checkpoint, are up to date.
  bool outputs_current = false;
  bool checkpoint_current = false;
};

/// Carries out a request: a search for each seed, and the files that rank 0 writes meanwhile.
class Runner {
 public:
  /// Only rank 0's request is read. Both it and the arguments must outlive this.
  Runner(const Arguments& arguments, Request& request, Observer observer);
  Runner(const Runner&) = delete;
  Runner& operator=(const Runner&) = delete;

  /// Collective, and throws as run_islands() does.
  Outcome run(const World& world);

  /// In place of the end of run(), if a rank has stalled: writes the best result, if there is one.
  /// The thread of run() must be held in a wait.
  std::optional<Outcome> salvage();
  /// After that, puts the routes into the last checkpoint. The silent rank's island cannot be had,
  /// so all of them stay as they were last saved. Gives their number, or 0 without a checkpoint.
  int add_to_checkpoint(const Result& result);

 private:
  [[nodiscard]] RunHooks make_hooks();
  [[nodiscard]] bool beats_earlier_runs(const Result& result) const;
  void write_results(Result result);
  void write_checkpoint(const RunState& state, const IslandSource& islands);
  [[nodiscard]] Outcome outcome(Result best, bool interrupted) const;

  const Arguments& arguments_;
  Request& request_;
  Observer observer_;
  /// See spare_result_path().
  std::string spare_result_;
  std::optional<Result> best_;
  Salvage salvage_;
  /// Why the latest write failed; empty if it did not.
  std::string result_failure_;
  /// Set on the thread that writes checkpoints, and read once that has ended.
  bool checkpoint_current_ = false;
};

}  // namespace mtsp
