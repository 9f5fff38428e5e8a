#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "io/checkpoint/checkpoint.hpp"
#include "io/checkpoint/claim.hpp"
#include "io/result/result_json.hpp"
#include "island/run.hpp"
#include "options/arguments.hpp"
#include "solver/trace.hpp"

namespace mtsp {

/// What a caller has as values. Its Arguments apply on top of these.
struct Statement {
  /// In place of a file.
  std::optional<LoadedInstance> instance{};
  /// With these the statement is whole: a checkpoint must agree with all of them, and of the fleet.
  std::optional<Settings> settings{};
  /// In place of a checkpoint's.
  std::optional<Limits> limits{};
  std::vector<Route> initial{};
  RunOptions options{};
};

/// All that rank 0 needs to solve, read and checked.
struct Request {
  Job job;
  /// The checkpoint that the job continues, until the search has taken its islands.
  std::optional<CheckpointReader> saved;
  /// The path of that checkpoint; empty for a new run.
  std::string continued;
  /// On the checkpoint that it writes, if any.
  std::unique_ptr<CheckpointClaim> claim;
  std::optional<Trace> trace;
  /// As given, but a restart takes its files and its stall timeout from the saved run if none are.
  RunOptions options;
  /// No instance was given, so the job is a built-in one.
  bool is_example = false;
};

/// The one way from what a user of any front end gave to a run. Throws InputError for whatever
/// would otherwise fail after the search has begun.
Request read_request(const Arguments& arguments, Statement stated = {});

/// The result that the option `initial` names, if it is given.
std::optional<ResultFile> read_initial(const Arguments& arguments, const RunOptions& options);

/// Fills the request from the checkpoint at `path`. Limits, threads and files may change; throws
/// InputError, naming the option, if any other contradicts the checkpoint.
void continue_run(const Arguments& arguments, Statement stated, const std::string& path,
                  Request& request);

/// Opens a checkpoint, with a warning if it had to be the previous one.
CheckpointReader open_checkpoint(const std::string& path, const Warn& warn);

/// Throws InputError if a file of the run cannot be written, or would replace one of its inputs,
/// another of its files or another run's checkpoint.
void check_run_paths(const Arguments& arguments, const Request& request);

/// A checkpoint names its result files relative to itself, so that a run's folder can be moved.
std::vector<std::string> relative_to_checkpoint(const std::vector<std::string>& paths,
                                                const std::string& checkpoint);
std::string beside_checkpoint(const std::string& relative, const std::string& checkpoint);

}  // namespace mtsp
