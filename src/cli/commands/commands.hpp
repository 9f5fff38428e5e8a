#pragma once

#include <exception>

#include "cli/command_line.hpp"

// What the program can be asked to do.

namespace mtsp::cli {

enum ExitCode { finished = 0, failed = 1, bad_input = 2, infeasible = 3, interrupted = 75 };

/// Starts MPI, and prints any error once. `parse_error` is what reading the command line threw.
ExitCode solve_command(CommandLine arguments, const std::exception_ptr& parse_error);

// These need no MPI, and throw InputError for bad input.
ExitCode verify_command(const Arguments& arguments);
ExitCode report_command(const Arguments& arguments);
ExitCode inspect_command(const Arguments& arguments);
ExitCode table_command(const Arguments& arguments);

}  // namespace mtsp::cli
