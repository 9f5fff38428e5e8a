#pragma once

#include <string>

#include "mtsp/model/result.hpp"
#include "options/arguments.hpp"

// The command that repeats a run has two parts. A run's state keeps the one that states the
// problem; the rest follows from its settings, which a restart may change.

namespace mtsp {

/// Quoted for a POSIX shell, where it needs to be.
std::string shell_word(const std::string& word);

std::string problem_command(const Arguments& arguments);

/// Makes the whole command of one that problem_command() gave. A run that the program did not
/// begin has none.
void complete_command(RunSummary& run);

}  // namespace mtsp
