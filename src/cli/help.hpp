#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "cli/arguments.hpp"

namespace mtsp::cli {

struct CommandUsage {
  Command command;
  std::string_view name;
  std::string_view operands;
  std::string_view purpose;
  std::size_t fewest_files;
  std::size_t most_files;
};

std::span<const CommandUsage> command_usages();

/// Throws InputError, showing the usage, if the command got too few files or too many.
void check_file_count(const Arguments& arguments);

std::string help_text(Command command);

}  // namespace mtsp::cli
