#pragma once

#include <string>

#include "cli/command_line.hpp"

// The option tables, set out for people to read.

namespace mtsp::cli {

std::string help_text(Command command);

/// In roff. docs/mtsp_island.1 is a copy, so that installing need not run the program.
std::string man_page();

}  // namespace mtsp::cli
