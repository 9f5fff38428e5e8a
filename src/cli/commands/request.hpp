#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "cli/options/arguments.hpp"
#include "io/checkpoint/checkpoint.hpp"
#include "io/checkpoint/claim.hpp"
#include "island/run.hpp"

namespace mtsp::cli {

/// All that rank 0 needs to solve, read and checked.
struct Request {
  Job job;
  /// The checkpoint that the job continues.
  std::optional<CheckpointReader> saved;
  /// On the checkpoint that it writes, if any.
  std::unique_ptr<CheckpointClaim> claim;
  /// As given, but a restart takes its checkpoint and outputs from the saved run if none are.
  ProgramOptions options;
  bool is_example = false;
};

/// Throws InputError for whatever would otherwise fail after the search has begun.
Request read_request(const Arguments& arguments);

/// Fills the request from the checkpoint at `path`. Limits, threads and files may change; throws
/// InputError, naming the option, if any other contradicts the checkpoint.
void continue_run(const Arguments& arguments, const std::string& path, Request& request);

/// Opens a checkpoint, with a warning if it had to be the previous one.
CheckpointReader open_checkpoint(const std::string& path);

/// Throws InputError if a file of the run cannot be written, or would replace one of its inputs,
/// another of its files or another run's checkpoint.
void check_run_paths(const Arguments& arguments, const Request& request);

/// A checkpoint names its result files relative to itself, so that a run's folder can be moved.
std::vector<std::string> relative_to_checkpoint(const std::vector<std::string>& paths,
                                                const std::string& checkpoint);
std::string beside_checkpoint(const std::string& relative, const std::string& checkpoint);

}  // namespace mtsp::cli
