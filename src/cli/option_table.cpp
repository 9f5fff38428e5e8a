#include "cli/option_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <type_traits>
#include <utility>

#include "settings/paper_options.hpp"
#include "settings/settings_defaults.hpp"
#include "settings/tuned_options.hpp"

namespace mtsp::cli {
namespace {

std::vector<Option> everyday_options() {
  return {
      {"time-limit", Option::value, "S",
       fmt::format("Seconds to search (default {}, when no other limit is given)",
                   default_seconds)},
      {"seed", Option::value, "N", "Seed of the random numbers (default 1)"},
      {"threads", Option::value, "N", "Threads per rank (default: its fair share of the CPUs)"},
      {"initial", Option::path, "RESULT", "Start from an earlier result, and return none worse"},
      {"runs", Option::value, "N", "Repeat with N seeds, and print their statistics"},
      {"quiet", Option::flag, "", "Show no progress"}};
}

std::vector<Option> limit_options() {
  return {{"generations", Option::value, "G", "Stop after G generations; the run is repeatable"},
          {"patience", Option::value, "G", "Stop after G generations without a better solution"},
          {"target", Option::value, "LENGTH", "Stop once the longest route is this short"}};
}

std::vector<Option> checkpoint_options() {
  return {
      {"checkpoint", Option::path, "FILE", "Save the run to this HDF5 file as it goes"},
      {"checkpoint-every", Option::value, "S", "Seconds between checkpoints (default 60 or more)"},
      {"restart", Option::path, "FILE", "Continue from a checkpoint; limits count across restarts"},
      {"resume", Option::flag, "", "Continue from the --checkpoint file if there is one"},
      {"overwrite", Option::flag, "", "Replace another run's checkpoint"},
      {"trace", Option::path, "FILE", "Log each improvement to this CSV file as it comes"}};
}

std::vector<Option> island_options() {
  return {
      {"algorithm", Option::value, "NAME", "gahc (default), aco, or mixed: both, on other ranks"},
      {"preset", Option::value, "NAME", "tuned (default), or paper: the published method"},
      {"topology", Option::value, "NAME", "random (default), ring, torus, complete or none"},
      {"migration-interval", Option::value, "G", "Generations between exchanges"},
      {"migrants", Option::value, "N", "Solutions sent to each neighbour (tuned 4, paper 2)"},
      {"pheromone-share", Option::value, "X",
       fmt::format("Share of the colonies' mean pheromone taken at a merge ({})",
                   Settings{}.pheromone_share)}};
}

template <class Parameters>
std::vector<Option> parameter_options() {
  std::vector<Option> options;
  Parameters defaults;
  for_each_parameter(defaults, [&]<class T>(const Parameter& parameter, T value) {
    constexpr bool is_flag = std::is_same_v<T, bool>;
    options.push_back({parameter.name, is_flag ? Option::flag : Option::value,
                       is_flag                 ? ""
                       : std::is_integral_v<T> ? "N"
                                               : "X",
                       fmt::format("{} ({})", parameter.help, value)});
  });
  return options;
}

std::size_t edit_distance(std::string_view one, std::string_view other) {
  std::vector<std::size_t> row(other.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : one) {
    std::size_t diagonal = row[0]++;
    for (std::size_t column = 1; column < row.size(); ++column) {
      const std::size_t replaced = diagonal + (letter == other[column - 1] ? 0 : 1);
      diagonal =
          std::exchange(row[column], std::min({replaced, row[column] + 1, row[column - 1] + 1}));
    }
  }
  return row.back();
}

}  // namespace

const std::vector<Option>& problem_options() {
  static const std::vector<Option> options{
      {"depot", Option::list, "ID[,ID...]", "Where routes start: one node, or one per salesman"},
      {"end", Option::list, "ID[,ID...]", "Where routes end, if not where they start"},
      {"open", Option::flag, "", "Routes end at their last city"},
      {"allow-idle", Option::flag, "", "A salesman may stay at home"},
      {"speed", Option::value, "V", "Distance per unit of time; service times are added"},
      {"rounding", Option::value, "RULE", "exact (default), or tsplib: whole-number distances"},
      {"input-format", Option::value, "NAME", "tsplib, minmax, points or matrix (default detect)"},
      {"decimal", Option::value, "MARK", "point or comma (default detect)"},
      {"columns", Option::list, "NAME,...", "The columns of a table of points: id,skip,lat,lon"}};
  return options;
}

const std::vector<OptionGroup>& option_groups() {
  using enum Command;
  const std::string everyday = "Everyday options";
  static const std::vector<OptionGroup> groups{
      {everyday,
       {{"salesmen", Option::value, "N", "Number of routes, unless the file says", 'm'},
        {"config", Option::path, "FILE", "A TOML run file of options; the command line wins"}},
       {solve, verify}},
      {everyday,
       {{"output", Option::paths, "FILE",
         "Result: .json, .csv, .tour, .geojson, .svg or .html; repeatable", 'o'}},
       {solve, report}},
      {everyday, everyday_options(), {solve}},
      {everyday, {{"csv", Option::flag, "", "Print the table as CSV"}}, {table}},
      {"The problem", problem_options(), {solve, verify}},
      {"Other limits; the first one met stops the run", limit_options(), {solve}},
      {"Long runs", checkpoint_options(), {solve}},
      {"Islands", island_options(), {solve}},
      {"Algorithm parameters of --preset tuned", parameter_options<TunedParameters>(), {solve}},
      {"Algorithm parameters of --preset paper", parameter_options<PaperParameters>(), {solve}}};
  return groups;
}

std::vector<Option> options_of(Command command) {
  std::vector<Option> options;
  for (const OptionGroup& group : option_groups()) {
    if (std::ranges::count(group.commands, command) > 0) {
      options.insert(options.end(), group.options.begin(), group.options.end());
    }
  }
  return options;
}

std::string suggestion(std::string_view mistyped, const std::vector<std::string>& names,
                       std::string_view prefix) {
  mistyped = mistyped.substr(0, 100);
  const auto distance = [&](const std::string& name) {
    const bool abbreviated = mistyped.size() > 2 && name.starts_with(mistyped);
    const std::size_t edits = edit_distance(mistyped, name);
    return std::pair(abbreviated ? 1 : edits, edits);
  };
  return fmt::format("; did you mean {}{}?", prefix,
                     *std::ranges::min_element(names, {}, distance));
}

}  // namespace mtsp::cli
