#pragma once

#include <optional>

#include "cli/commands/commands.hpp"
#include "cli/commands/request.hpp"
#include "cli/display/progress.hpp"
#include "cli/display/run_table.hpp"

namespace mtsp::cli {

/// All that rank 0 prints and writes for a request, over one run or several.
class RunOutput {
 public:
  /// The request must outlive this.
  explicit RunOutput(Request& request);

  /// Adds the hooks that lead here. A `watched` run keeps its result at hand for salvage().
  void connect(RunHooks& hooks, bool watched);
  void end_run(const Result& result);
  /// Prints the best result, after the last run.
  [[nodiscard]] ExitCode conclude() const;
  /// In place of that, if a rank has stalled: writes and prints the best result, and puts its
  /// routes into the last checkpoint. The main thread must be held in a wait.
  void salvage();

 private:
  void start(const RunState& state);
  [[nodiscard]] bool beats_earlier_runs(const Result& result) const;
  void write_results(Result result);
  void write_checkpoint(const RunState& state, const IslandSource& islands);
  void print_result(const Result& result) const;
  void add_to_checkpoint(const Result& result);
  void advise_restart(const std::string& event, int ranks) const;
  void advise(const Result& result) const;

  Request& request_;
  std::optional<ProgressDisplay> display_;
  std::optional<Trace> trace_;
  std::optional<Result> best_;
  Salvage salvage_;
  RunTable table_;
  bool interrupted_ = false;
  /// Why the latest write failed; empty if it did not.
  std::string result_failure_;
  /// Set on the thread that writes checkpoints, and read once that has ended.
  bool checkpoint_current_ = false;
};

}  // namespace mtsp::cli
