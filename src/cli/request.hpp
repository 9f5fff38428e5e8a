#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/arguments.hpp"
#include "io/checkpoint/checkpoint.hpp"
#include "island/run.hpp"

namespace mtsp::cli {

/// All that rank 0 needs to solve, read and checked.
struct Request {
  Job job;
  /// The checkpoint that the job continues.
  std::optional<CheckpointReader> saved;
  /// Empty for none.
  std::string checkpoint;
  std::string trace;
  std::vector<std::string> outputs;
  int runs = 1;
  bool quiet = false;
  bool is_example = false;
};

/// Throws InputError for whatever would otherwise fail after the search has begun.
Request read_request(const Arguments& arguments);

}  // namespace mtsp::cli
