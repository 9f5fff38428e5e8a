#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "options/arguments.hpp"

namespace mtsp::cli {

enum class Command { solve, verify, report, inspect, table };

struct CommandUsage {
  Command command;
  std::string_view name;
  std::string_view operands;
  std::string_view purpose;
  std::size_t fewest_files;
  std::size_t most_files;

  [[nodiscard]] std::string synopsis() const;
};

std::span<const CommandUsage> command_usages();

/// In the order of the help.
std::vector<ListedOption> options_of(Command command);

/// "--seed"
std::string flag_name(std::string_view name);

/// Arguments that spell options as flags, and answer on standard error.
struct CommandLine : Arguments {
  CommandLine();

  Command command = Command::solve;
  bool help = false;
  bool man = false;
  bool version = false;
};

/// `words` leaves out the program's name. Reads no file; throws InputError.
CommandLine parse_command_line(std::vector<std::string> words);

/// Merges any run file. Throws InputError, showing the usage, if the command then has too few files
/// or too many.
void complete_arguments(CommandLine& arguments);

}  // namespace mtsp::cli
