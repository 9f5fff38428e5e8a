#pragma once

#include <string>

#include "cli/arguments.hpp"
#include "cli/request.hpp"

namespace mtsp::cli {

/// Fills the request from the checkpoint at `path`. Limits, threads and files may change; throws
/// InputError, naming the option, if any other contradicts the checkpoint.
void continue_run(const Arguments& arguments, const std::string& path, Request& request);

/// Opens a checkpoint, with a warning if it had to be the previous one.
CheckpointReader open_checkpoint(const std::string& path);

}  // namespace mtsp::cli
