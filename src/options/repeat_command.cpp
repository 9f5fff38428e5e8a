#include "options/repeat_command.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "settings/settings.hpp"

namespace mtsp {
namespace {

std::string option_words(const std::string& name, const std::string& value) {
  const bool joined = value == "true" || value == "false" || value.starts_with('-');
  return fmt::format(" --{}{}{}", name, joined ? '=' : ' ', shell_word(value));
}

}  // namespace

std::string shell_word(const std::string& word) {
  const auto is_plain = [](unsigned char letter) {
    return std::isalnum(letter) != 0 ||
           std::string_view("+,-./:=_").find(letter) != std::string::npos;
  };
  if (!word.empty() && std::ranges::all_of(word, is_plain)) {
    return word;
  }
  std::string quoted = "'";
  for (const char letter : word) {
    quoted += letter == '\'' ? "'\\''" : std::string(1, letter);
  }
  return quoted + "'";
}

std::string problem_command(const Arguments& arguments) {
  std::string command = "mtsp_island";
  for (const std::string& file : arguments.files) {
    command += " " + shell_word(file.size() > 1 && file.starts_with('-') ? "./" + file : file);
  }
  for (const ListedOption& option : all_options()) {
    const std::string name = option.name;
    if (!(option.states_problem || name == "initial" || name == "keep") || !arguments.has(name)) {
      continue;
    }
    for (const std::string& value :
         option.is_repeatable() ? arguments.texts(name) : std::vector{arguments.text(name)}) {
      command += option_words(name, value);
    }
  }
  return command;
}

void complete_command(RunSummary& run) {
  if (run.command.empty()) {
    return;
  }
  Settings usual;
  usual.preset = run.preset;
  const auto defaults = describe(usual);
  if (run.ranks > 1) {
    run.command = fmt::format("mpirun -n {} {}", run.ranks, run.command);
  }
  for (const auto& setting : run.settings) {
    const auto& [name, value] = setting;
    if (name == "seed" || (name == "preset" && run.preset != Settings{}.preset) ||
        std::ranges::count(defaults, setting) == 0) {
      run.command += option_words(name, value);
    }
  }
}

}  // namespace mtsp
