#pragma once

#include <string>
#include <vector>

#include "cli/arguments.hpp"
#include "cli/request.hpp"

namespace mtsp::cli {

/// Throws InputError if a file of the run cannot be written, or would replace one of its inputs,
/// another of its files or another run's checkpoint.
void check_run_paths(const Arguments& arguments, const Request& request);

/// A checkpoint names its result files relative to itself, so that a run's folder can be moved.
std::vector<std::string> relative_to_checkpoint(const std::vector<std::string>& paths,
                                                const std::string& checkpoint);
std::string beside_checkpoint(const std::string& relative, const std::string& checkpoint);

}  // namespace mtsp::cli
