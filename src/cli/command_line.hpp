#pragma once

#include <string>
#include <vector>

#include "cli/arguments.hpp"

namespace mtsp::cli {

/// `words` leaves out the program's name. Reads no file; throws InputError.
Arguments parse_command_line(std::vector<std::string> words);

}  // namespace mtsp::cli
