#pragma once

#include "cli/arguments.hpp"

namespace mtsp::cli {

/// Adds what the run file of --config says and the command line does not. Throws InputError, naming
/// the file and the line.
void merge_run_file(Arguments& arguments);

}  // namespace mtsp::cli
