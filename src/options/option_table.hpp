#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "io/table/rules.hpp"
#include "mtsp/io/read_instance.hpp"
#include "mtsp/island/solve.hpp"
#include "settings/table.hpp"

// The rows that reading and writing files add to those of settings/table.hpp.

namespace mtsp {

template <>
inline constexpr std::array<std::string_view, 5> enum_names<InputFormat>{
    "detect", "tsplib", "minmax", "points", "matrix"};
template <>
inline constexpr std::array<std::string_view, 3> enum_names<DecimalMark>{"detect", "point",
                                                                         "comma"};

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
  row({.name = "fleet-sheet",
       .help = "The sheet of salesmen, in the fleet's or the stops' workbook",
       .value_name = "NAME"},
      read.fleet_sheet...);
  row({"shortest-paths", "The distances are a network of streets or aisles"},
      read.shortest_paths...);
  row({.name = "rules",
       .help = "The input's rules to honour",
       .value_name = "RULE,...",
       .choices = enum_names<Rule>},
      read.rules...);
}

/// What is done around a search. A path is empty if none is given.
struct RunOptions : RunFiles {
  std::string config{};
  std::string initial{};
  int runs = 1;
  bool quiet = false;
  std::string restart{};
  double stall_seconds = 300;
  bool keep = false;
};

/// The rows of RunOptions.
template <class Visit>
void for_each_run_option(Visit visit, auto&... run) {
  const auto everyday = rows_of(Topic::everyday, visit);
  const auto long_runs = rows_of(Topic::long_runs, visit);
  everyday({.name = "output",
            .help = "Result: json, csv, xlsx, tour, geojson, gpx, svg, html; repeatable",
            .kind = Option::paths},
           run.outputs...);
  everyday({.name = "config",
            .help = "A TOML run file of options; the command line wins",
            .kind = Option::path},
           run.config...);
  everyday({.name = "initial",
            .help = "Start from an earlier result, and return none worse",
            .kind = Option::path,
            .value_name = "RESULT"},
           run.initial...);
  everyday({"keep", "Each stop of --initial stays with its salesman"}, run.keep...);
  everyday({"runs", "Repeat with N seeds, and print their statistics", {.minimum = 1}},
           run.runs...);
  everyday({"quiet", "Show no progress"}, run.quiet...);
  long_runs({.name = "checkpoint",
             .help = "Save the run to this HDF5 file as it goes",
             .kind = Option::path},
            run.checkpoint...);
  long_runs({.name = "checkpoint-every",
             .help = "Seconds between checkpoints",
             .range = {0, max_seconds},
             .value_name = "S",
             .fallback = "60 or more"},
            run.checkpoint_seconds...);
  long_runs({.name = "restart",
             .help = "Continue from a checkpoint; limits count across restarts",
             .kind = Option::path},
            run.restart...);
  long_runs({"resume", "Continue from the --checkpoint file if there is one"}, run.resume...);
  long_runs({"overwrite", "Replace another run's checkpoint"}, run.overwrite...);
  long_runs({.name = "trace",
             .help = "Log each improvement to this CSV file as it comes",
             .kind = Option::path},
            run.trace...);
  long_runs({.name = "stall-timeout",
             .help = "End the job once a rank is silent this long; 0 waits",
             .range = {0, max_seconds},
             .value_name = "S"},
            run.stall_seconds...);
}

/// A row of any table, without its field.
struct ListedOption : Option {
  /// The value or the fallback; empty if there is nothing to say.
  std::string default_text;
  /// Of the short flag; empty if there is none.
  std::string letter;
  /// Whether it is a row of the Fleet or of the ReadOptions.
  bool states_problem = false;
};

/// The rows of every table, in the order of the help.
const std::vector<ListedOption>& all_options();

/// Of the `names`, the one that is nearest in meaning or spelling; empty if none is near.
/// There must be at least one.
std::string nearest_name(std::string_view mistyped, const std::vector<std::string>& names);

}  // namespace mtsp
