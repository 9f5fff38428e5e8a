#include "cli/command_line.hpp"

#include <fmt/format.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <array>
#include <cstdint>

#include "cli/display/console.hpp"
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

Command take_command(std::vector<std::string>& words) {
  for (const CommandUsage& usage : command_usages()) {
    if (!words.empty() && words.front() == usage.name) {
      words.erase(words.begin());
      return usage.command;
    }
  }
  return Command::solve;
}

void declare(CLI::App& app, const ListedOption& option) {
  const std::string names =
      (option.letter.empty() ? "" : "-" + option.letter + ",") + flag_name(option.name);
  CLI::Option* declared = option.kind == Option::flag ? app.add_flag(names) : app.add_option(names);
  declared->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
}

[[noreturn]] void refuse_unknown(const std::string& word, Command command) {
  std::vector<std::string> names{"help", "man", "version"};
  for (const Option& option : options_of(command)) {
    names.emplace_back(option.name);
  }
  const std::string typed = word.substr(0, word.find('='));
  const std::string name = typed.substr(std::min(typed.find_first_not_of('-'), typed.size()));
  throw InputError("unknown option " + input::excerpt(typed) +
                   (typed == "-n" || typed == "-np" ? "; ranks are given to mpirun, salesmen as -m"
                                                    : suggestion(name, names, "--")));
}

void take_files(const std::vector<std::string>& words, CommandLine& arguments) {
  bool only_files = false;
  for (const std::string& word : words) {
    if (only_files || word == "-" || !word.starts_with('-')) {
      arguments.files.push_back(word);
    } else if (word == "--") {
      only_files = true;
    } else {
      refuse_unknown(word, arguments.command);
    }
  }
}

}  // namespace

std::string CommandUsage::synopsis() const {
  return command == Command::solve ? fmt::format("mtsp_island {}", operands)
                                   : fmt::format("mtsp_island {} {}", name, operands);
}

std::span<const CommandUsage> command_usages() { return usages; }

std::vector<ListedOption> options_of(Command command) {
  if (command == Command::table) {
    return {{with_type<bool>({"csv", "Print the table as CSV"}), "", ""}};
  }
  std::vector<ListedOption> options = all_options();
  std::erase_if(options, [&](const ListedOption& option) {
    const std::string_view name = option.name;
    return !(command == Command::solve || (command == Command::report && name == "output") ||
             (command == Command::verify && (option.states_problem || name == "config")));
  });
  return options;
}

std::string flag_name(std::string_view name) { return fmt::format("--{}", name); }

CommandLine::CommandLine() {
  spelling = Spelling::flags;
  on_note = cli::note;
  on_warning = cli::warn;
}

CommandLine parse_command_line(std::vector<std::string> words) {
  CommandLine arguments;
  arguments.command = take_command(words);
  const std::vector<ListedOption> options = options_of(arguments.command);
  CLI::App app;
  app.allow_extras()->set_help_flag();
  app.add_flag("-h,--help", arguments.help);
  app.add_flag("--man", arguments.man);
  app.add_flag("--version", arguments.version);
  for (const ListedOption& option : options) {
    declare(app, option);
  }
  try {
    std::ranges::reverse(words);
    app.parse(words);
  } catch (const CLI::ParseError& error) {
    throw InputError(error.what());
  }
  take_files(app.remaining(), arguments);
  for (const Option& option : options) {
    const std::string place = flag_name(option.name);
    std::vector<std::string> values = app.get_option(place)->results();
    if (std::ranges::any_of(values,
                            [](auto& text) { return text.empty() || text.starts_with("--"); })) {
      throw InputError(place + " needs a value: " + option.value_name);
    }
    if (!values.empty()) {
      // The last one wins, so that a script can put its own options before its caller's.
      values.erase(values.begin(), option.is_repeatable() ? values.begin() : values.end() - 1);
      arguments.options[option.name] = {values, place};
    }
  }
  return arguments;
}

void complete_arguments(CommandLine& arguments) {
  merge_run_file(arguments, arguments.command == Command::verify ? 2 : 1);
  const CommandUsage& usage =
      *std::ranges::find(command_usages(), arguments.command, &CommandUsage::command);
  const std::vector<std::string>& files = arguments.files;
  if (files.size() > usage.most_files) {
    throw InputError(fmt::format("unexpected argument {} after {}; the usage is: {}",
                                 input::excerpt(files[usage.most_files]),
                                 input::excerpt(files[usage.most_files - 1]), usage.synopsis()));
  }
  if (files.size() < usage.fewest_files) {
    throw InputError("a file is missing; the usage is: " + usage.synopsis());
  }
}

}  // namespace mtsp::cli
