#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/instance/read_instance.hpp"
#include "settings/table.hpp"

// The program's commands, and the rows that it adds to those of settings/table.hpp.

namespace mtsp {

template <>
inline constexpr std::array<std::string_view, 5> enum_names<InputFormat>{
    "detect", "tsplib", "minmax", "points", "matrix"};
template <>
inline constexpr std::array<std::string_view, 3> enum_names<DecimalMark>{"detect", "point",
                                                                         "comma"};

}  // namespace mtsp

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

inline constexpr std::array<std::string_view, 2> rounding_rules{"exact", "tsplib"};

/// The rows of ReadOptions.
template <class Visit>
void for_each_read_option(Visit visit, auto&... read) {
  const auto row = rows_of(Topic::problem, visit);
  row({.name = "rounding",
       .help = "Exact or whole-number distances",
       .value_name = "RULE",
       .choices = rounding_rules},
      read.tsplib_rounding...);
  row({"input-format", "Layout"}, read.format...);
  row({.name = "decimal", .help = "The decimal mark of a table", .value_name = "MARK"},
      read.decimal...);
  row({.name = "columns",
       .help = "The columns of a table of points: id,skip,lat,lon",
       .value_name = "NAME,..."},
      read.columns...);
  row({.name = "column",
       .help = "One column's role, as in lat=Breite; repeatable",
       .kind = Option::texts,
       .value_name = "ROLE=HEADER"},
      read.column...);
  row({.name = "matrix",
       .help = "Road distances or times for a table of points",
       .kind = Option::path},
      read.matrix...);
  row({.name = "sheet",
       .help = "The sheet of a workbook",
       .value_name = "NAME",
       .fallback = "the first with a table"},
      read.sheet...);
}

/// What the program does around a search. A path is empty if none is given.
struct ProgramOptions {
  std::vector<std::string> outputs;
  std::string config;
  std::string initial;
  int runs = 1;
  bool quiet = false;
  std::string checkpoint;
  std::optional<double> checkpoint_seconds;
  std::string restart;
  bool resume = false;
  bool overwrite = false;
  std::string trace;
  double stall_seconds = 300;
  bool csv = false;
};

/// The rows of ProgramOptions that `command` takes.
template <class Visit>
void for_each_program_option(Command command, Visit visit, auto&... program) {
  const auto everyday = rows_of(Topic::everyday, visit);
  const auto long_runs = rows_of(Topic::long_runs, visit);
  if (command == Command::solve || command == Command::report) {
    everyday({.name = "output",
              .help = "Result: .json, .csv, .tour, .geojson, .svg or .html; repeatable",
              .kind = Option::paths},
             program.outputs...);
  }
  if (command == Command::solve || command == Command::verify) {
    everyday({.name = "config",
              .help = "A TOML run file of options; the command line wins",
              .kind = Option::path},
             program.config...);
  }
  if (command == Command::table) {
    everyday({"csv", "Print the table as CSV"}, program.csv...);
  }
  if (command != Command::solve) {
    return;
  }
  everyday({.name = "initial",
            .help = "Start from an earlier result, and return none worse",
            .kind = Option::path,
            .value_name = "RESULT"},
           program.initial...);
  everyday({"runs", "Repeat with N seeds, and print their statistics", {.minimum = 1}},
           program.runs...);
  everyday({"quiet", "Show no progress"}, program.quiet...);
  long_runs({.name = "checkpoint",
             .help = "Save the run to this HDF5 file as it goes",
             .kind = Option::path},
            program.checkpoint...);
  long_runs({.name = "checkpoint-every",
             .help = "Seconds between checkpoints",
             .range = {0, max_seconds},
             .value_name = "S",
             .fallback = "60 or more"},
            program.checkpoint_seconds...);
  long_runs({.name = "restart",
             .help = "Continue from a checkpoint; limits count across restarts",
             .kind = Option::path},
            program.restart...);
  long_runs({"resume", "Continue from the --checkpoint file if there is one"}, program.resume...);
  long_runs({"overwrite", "Replace another run's checkpoint"}, program.overwrite...);
  long_runs({.name = "trace",
             .help = "Log each improvement to this CSV file as it comes",
             .kind = Option::path},
            program.trace...);
  long_runs({.name = "stall-timeout",
             .help = "End the job once a rank is silent this long; 0 waits",
             .range = {0, max_seconds},
             .value_name = "S"},
            program.stall_seconds...);
}

/// A row of any table, without its field.
struct ListedOption : Option {
  /// The value or the fallback; empty if there is nothing to say.
  std::string default_text;
  /// Of the short flag; empty if there is none.
  std::string letter;
};

/// In the order of the help.
std::vector<ListedOption> options_of(Command command);

/// The OptionNamer of the command line: "--seed".
std::string flag_name(std::string_view name);

/// "; did you mean X?", with the name that is nearest in meaning or spelling, if one is near.
/// `names` must not be empty.
std::string suggestion(std::string_view mistyped, const std::vector<std::string>& names,
                       std::string_view prefix = "");

}  // namespace mtsp::cli
