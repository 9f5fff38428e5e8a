#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>

#include "cli/options/arguments.hpp"
#include "io/text/text.hpp"
#include "mtsp/model/error.hpp"

namespace mtsp::cli {
namespace {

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

void take_files(const std::vector<std::string>& words, Arguments& arguments) {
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

Arguments parse_command_line(std::vector<std::string> words) {
  Arguments arguments;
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

}  // namespace mtsp::cli
