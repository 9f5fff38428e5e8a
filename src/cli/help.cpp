#include "cli/help.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdint>

#include "io/text/text.hpp"
#include "mtsp/model/error.hpp"

namespace mtsp::cli {
namespace {

constexpr std::array usages{
    CommandUsage{Command::solve, "solve", "[INSTANCE] [options]",
                 "solve; with no instance, a built-in example", 0, 1},
    CommandUsage{Command::verify, "verify", "INSTANCE RESULT",
                 "recompute a result; exit 1 if it is wrong", 2, 2},
    CommandUsage{Command::report, "report", "FILE -o OUT.html", "draw a result or a checkpoint", 1,
                 1},
    CommandUsage{Command::inspect, "inspect", "CHECKPOINT", "print what a checkpoint holds", 1, 1},
    CommandUsage{Command::table, "table", "RESULT...", "collect results into one table", 1,
                 SIZE_MAX}};

constexpr std::string_view examples = R"(
INSTANCE is a TSPLIB file, or a CSV or TSV table of points or distances; - is standard input.

Examples:
  mtsp_island stops.csv -m 3 -o routes.html
  mpirun -n 8 mtsp_island eil76.tsp -m 3 --time-limit 5 -o result.json
  mpirun -n 8 mtsp_island big.tsp -m 20 --time-limit 86400 --checkpoint run.h5
  mpirun -n 8 mtsp_island --restart run.h5
)";

std::string synopsis(const CommandUsage& usage) {
  return usage.command == Command::solve
             ? fmt::format("mtsp_island {}", usage.operands)
             : fmt::format("mtsp_island {} {}", usage.name, usage.operands);
}

std::string help_line(const Option& option) {
  const std::string letter = option.letter != 0 ? fmt::format("-{}, ", option.letter) : "";
  return fmt::format("  {:<26} {}\n",
                     fmt::format("{}--{} {}", letter, option.name, option.value_name), option.help);
}

}  // namespace

std::span<const CommandUsage> command_usages() { return usages; }

void check_file_count(const Arguments& arguments) {
  const CommandUsage& usage = *std::ranges::find(usages, arguments.command, &CommandUsage::command);
  const std::vector<std::string>& files = arguments.files;
  if (files.size() > usage.most_files) {
    throw InputError(fmt::format("unexpected argument {} after {}; the usage is: {}",
                                 input::excerpt(files[usage.most_files]),
                                 input::excerpt(files[usage.most_files - 1]), synopsis(usage)));
  }
  if (files.size() < usage.fewest_files) {
    throw InputError("a file is missing; the usage is: " + synopsis(usage));
  }
}

std::string help_text(Command command) {
  const bool all = command == Command::solve;
  std::string text =
      all ? "Shares cities among salesmen so that the longest route is as short as possible.\n\n"
          : "";
  text += "Usage:\n";
  for (const CommandUsage& usage : usages) {
    if (all || usage.command == command) {
      text += fmt::format("  {:<37} {}\n", synopsis(usage), usage.purpose);
    }
  }
  text += all ? examples : "";
  std::string title;
  for (const OptionGroup& group : option_groups()) {
    if (std::ranges::count(group.commands, command) == 0) {
      continue;
    }
    text += group.title == title ? "" : fmt::format("\n{}:\n", group.title);
    title = group.title;
    for (const Option& option : group.options) {
      text += help_line(option);
    }
  }
  return text +
         "\n-h, --help shows this text, and --version the version.\n"
         "Exit codes: 0 finished, 1 failed, 2 bad input, 75 stopped by a signal and saved.\n";
}

}  // namespace mtsp::cli
