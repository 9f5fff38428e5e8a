#pragma once

#include <optional>

#include "cli/commands/commands.hpp"
#include "cli/display/progress.hpp"
#include "cli/display/run_table.hpp"
#include "solver/runner.hpp"

namespace mtsp::cli {

/// All that rank 0 prints for a request, over one run or several.
class RunOutput {
 public:
  /// The request must outlive this.
  explicit RunOutput(const Request& request) : request_(request) {}

  /// It refers to this object.
  [[nodiscard]] Observer observer();
  /// Prints the best result and any advice, after the last run.
  [[nodiscard]] ExitCode conclude(const Arguments& arguments, const Outcome& outcome) const;
  /// In place of that, if a rank has stalled: has the runner save what it can, and prints it.
  void salvage(Runner& runner) const;

 private:
  void start(const RunState& state);
  void end_run(const Result& result);
  void print_result(const Outcome& outcome) const;
  void advise_restart(const std::string& event, int ranks) const;
  void advise(const Outcome& outcome) const;

  const Request& request_;
  std::optional<ProgressDisplay> display_;
  RunTable table_;
};

}  // namespace mtsp::cli
