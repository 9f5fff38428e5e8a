#include "cli/display/help.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <cmath>
#include <optional>
#include <string_view>
#include <utility>

namespace mtsp::cli {
namespace {

constexpr std::string_view purpose_text =
    "Shares cities among salesmen so that the longest route is as short as possible.\n";

constexpr std::string_view instance_text =
    "INSTANCE is a TSPLIB file, or a CSV or TSV table of points or distances; - is standard "
    "input.\n";

constexpr std::string_view examples_text = R"(  mtsp_island stops.csv -m 3 -o routes.html
  mpirun -n 8 mtsp_island eil76.tsp -m 3 --time-limit 5 -o result.json
  mpirun -n 8 mtsp_island big.tsp -m 20 --time-limit 86400 --checkpoint run.h5
  mpirun -n 8 mtsp_island --restart run.h5
)";

constexpr std::string_view about_text =
    "-h, --help shows the help, --man the man page, and --version the version.\n";

constexpr std::string_view exit_codes_text =
    "0 finished, 1 failed, 2 bad input, 3 a limit not met, 75 stopped by a signal and saved.\n";

constexpr std::string_view man_template = R"(.\" Made by: mtsp_island --man > docs/mtsp_island.1
.TH MTSP_ISLAND 1 "" mtsp_island "User Commands"
.SH NAME
mtsp_island \- solve the min-max multiple travelling salesman problem
.SH SYNOPSIS
{commands}.SH DESCRIPTION
{purpose}Under \fBmpirun\fR or \fBsrun\fR, each MPI rank is an island of the search.
{instance}.SH OPTIONS
{about}{options}.SH SIGNALS
SIGUSR1, SIGTERM or SIGINT to any rank makes all ranks save and exit.
.SH EXIT STATUS
{exit_codes}.SH EXAMPLES
.nf
{examples}.fi
.SH FILES
Under the installation's prefix,
.I share/doc/mtsp_island
holds the manual, and
.I share/mtsp_island
the Slurm scripts and example jobs.
)";

std::string_view title_of(Topic topic) {
  constexpr std::array titles{"Everyday options",
                              "The problem",
                              "Fleets; a list has one value for all, or one per salesman",
                              "Other limits; the first one met stops the run",
                              "Long runs",
                              "Islands",
                              "Algorithm parameters of --preset tuned",
                              "Algorithm parameters of --preset paper"};
  return titles.at(static_cast<std::size_t>(topic));
}

/// "-m, --salesmen N"
std::string usage_of(const ListedOption& option) {
  return fmt::format("{}{}{}{}", option.letter.empty() ? "" : "-" + option.letter + ", ",
                     flag_name(option.name), option.kind == Option::flag ? "" : " ",
                     option.value_name);
}

/// The help of the row, with its choices and its default.
std::string meaning_of(const ListedOption& option) {
  std::string text = option.help;
  if (option.kind != Option::flag && !option.choices.empty()) {
    text += fmt::format(": {}", fmt::join(option.choices, ", "));
  }
  return option.default_text.empty() ? text
                                     : fmt::format("{} (default: {})", text, option.default_text);
}

std::string range_of(const Option& option) {
  const auto [minimum, maximum] = option.range;
  return std::isinf(minimum)   ? ""
         : std::isinf(maximum) ? fmt::format(" At least {:g}.", minimum)
                               : fmt::format(" From {:g} to {:g}.", minimum, maximum);
}

/// Keeps roff from setting minus signs as hyphens, which cannot be pasted into a shell.
std::string roff(std::string_view text) {
  std::string escaped;
  for (const char letter : text) {
    escaped += letter == '-' ? "\\-" : letter == '\\' ? "\\e" : std::string(1, letter);
  }
  return escaped;
}

std::string man_entry(std::string_view term, std::string_view meaning) {
  return fmt::format(".TP\n\\fB{}\\fR\n{}\n", roff(term), roff(meaning));
}

}  // namespace

std::string help_text(Command command) {
  const bool all = command == Command::solve;
  std::string text = all ? fmt::format("{}\nUsage:\n", purpose_text) : "Usage:\n";
  for (const CommandUsage& usage : command_usages()) {
    if (all || usage.command == command) {
      text += fmt::format("  {:<37} {}\n", usage.synopsis(), usage.purpose);
    }
  }
  text += all ? fmt::format("\n{}\nExamples:\n{}", instance_text, examples_text) : "";
  std::optional<Topic> topic;
  for (const ListedOption& option : options_of(command)) {
    if (std::exchange(topic, option.topic) != option.topic) {
      text += fmt::format("\n{}:\n", title_of(option.topic));
    }
    text += fmt::format("  {:<26} {}\n", usage_of(option), meaning_of(option));
  }
  return fmt::format("{}\n{}Exit codes: {}", text, about_text, exit_codes_text);
}

std::string man_page() {
  std::string commands;
  for (const CommandUsage& usage : command_usages()) {
    commands += man_entry(usage.synopsis(), usage.purpose);
  }
  std::string options;
  std::optional<Topic> topic;
  for (const ListedOption& option : options_of(Command::solve)) {
    if (std::exchange(topic, option.topic) != option.topic) {
      options += fmt::format(".SS {}\n", roff(title_of(option.topic)));
    }
    options += man_entry(usage_of(option), meaning_of(option) + "." + range_of(option));
  }
  options += ".SS Options of table\n";
  for (const ListedOption& option : options_of(Command::table)) {
    options += man_entry(usage_of(option), meaning_of(option) + ".");
  }
  return fmt::format(man_template, fmt::arg("commands", commands),
                     fmt::arg("purpose", purpose_text), fmt::arg("instance", roff(instance_text)),
                     fmt::arg("about", roff(about_text)), fmt::arg("options", options),
                     fmt::arg("exit_codes", exit_codes_text),
                     fmt::arg("examples", roff(examples_text)));
}

}  // namespace mtsp::cli
