#include "options/option_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <utility>

namespace mtsp {
namespace {

/// What people call an option, each between spaces.
constexpr std::array<std::pair<std::string_view, std::string_view>, 12> option_synonyms{
    {{"salesmen",
      " vehicles vehicle vans van trucks cars drivers couriers riders routes tours agents robots "
      "drones teams workers salespeople num-vehicles "},
     {"time-limit", " timeout seconds minutes duration runtime max-time "},
     {"output", " export save result "},
     {"depot", " start home base origin warehouse "},
     {"matrix", " distances durations times roads "},
     {"max-length", " shift max-shift max-duration max-distance "},
     {"capacity", " load max-load payload demand "},
     {"tie-break", " balance balanced "},
     {"rules", " windows time-windows shifts pairs pickup-delivery skills constraints "},
     {"allow-unserved", " unassigned optional drop skip "},
     {"sheet", " worksheet tab "},
     {"shortest-paths", " network streets graph "}}};

std::string letter_of(std::string_view name) {
  return name == "salesmen" ? "m" : name == "output" ? "o" : "";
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

std::vector<ListedOption> list_options() {
  std::vector<ListedOption> options;
  const auto lister = [&](bool states_problem) {
    return [&options, states_problem](const Option& option, const auto& field) {
      const std::string shown = option.kind == Option::flag ? "" : value_text(option, field);
      options.push_back({option, option.fallback != nullptr ? option.fallback : shown,
                         letter_of(option.name), states_problem});
    };
  };
  const Fleet fleet;
  const ReadOptions read;
  const Settings settings;
  const RunOptions run;
  for_each_fleet_option(lister(true), fleet);
  for_each_read_option(lister(true), read);
  for_each_setting(lister(false), settings);
  for_each_run_option(lister(false), run);
  std::ranges::stable_sort(options, {}, &Option::topic);
  return options;
}

}  // namespace

const std::vector<ListedOption>& all_options() {
  static const std::vector<ListedOption> options = list_options();
  return options;
}

std::string nearest_name(std::string_view mistyped, const std::vector<std::string>& names) {
  mistyped = mistyped.substr(0, 100);
  const auto distance = [&](const std::string& name) {
    const bool abbreviated = mistyped.size() > 2 && name.starts_with(mistyped);
    const std::size_t edits = edit_distance(mistyped, name);
    return std::pair(abbreviated ? 1 : edits, edits);
  };
  const auto meant = [&](const std::string& name) {
    return std::ranges::any_of(option_synonyms, [&](const auto& synonyms) {
      return synonyms.first == name &&
             synonyms.second.find(fmt::format(" {} ", mistyped)) != std::string_view::npos;
    });
  };
  auto name = std::ranges::find_if(names, meant);
  if (name == names.end()) {
    name = std::ranges::min_element(names, {}, distance);
    if (distance(*name).first > (mistyped.size() + 2) / 3) {
      return "";
    }
  }
  return *name;
}

}  // namespace mtsp
