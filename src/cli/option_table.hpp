#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace mtsp::cli {

enum class Command { solve, verify, report, inspect, table };

/// One option, of the command line and of run files alike.
struct Option {
  enum Kind {
    value,
    flag,
    /// A file, which a run file names relative to itself.
    path,
    /// Files; the option may be repeated.
    paths,
    /// Values separated by commas, or a run file's array.
    list
  };

  std::string name;
  Kind kind;
  std::string value_name;
  std::string help;
  char letter = 0;
};

struct OptionGroup {
  std::string title;
  std::vector<Option> options;
  /// The commands that take these options.
  std::vector<Command> commands;
};

/// In the order of --help.
const std::vector<OptionGroup>& option_groups();

/// The options that turn a file into an instance.
const std::vector<Option>& problem_options();

std::vector<Option> options_of(Command command);

/// "; did you mean X?", with the name that is nearest in spelling. `names` must not be empty.
std::string suggestion(std::string_view mistyped, const std::vector<std::string>& names,
                       std::string_view prefix = "");

}  // namespace mtsp::cli
