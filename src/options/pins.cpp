#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <string>
#include <unordered_map>

#include "io/table/numbers.hpp"
#include "io/text/text.hpp"
#include "model/limits.hpp"
#include "model/routes.hpp"
#include "options/fleet_options.hpp"

namespace mtsp {
namespace {

/// The named column or, for an instance that has none, a list with a value for each node.
std::vector<std::string> pin_cells(const Arguments& arguments, const Instance& instance) {
  const std::string wanted = input::to_upper(arguments.text("pin"));
  std::vector<std::string> names;
  for (const TextColumn& column : instance.columns) {
    if (input::to_upper(column.name) == wanted) {
      return column.cells;
    }
    names.push_back(column.name);
  }
  std::vector<std::string> listed = arguments.items("pin");
  if (std::ssize(listed) == instance.size()) {
    return listed;
  }
  if (listed.size() > 1) {
    arguments.refuse(
        "pin",
        fmt::format("it must name a column, or list a salesman or 0 for each of the {} nodes",
                    instance.size()));
  }
  arguments.refuse("pin", names.empty()
                              ? "the instance has no column with anything in it to spare for that"
                              : "the columns to choose from are " + input::excerpts(names));
}

}  // namespace

void apply_pins(const Arguments& arguments, Instance& instance) {
  Fleet& fleet = instance.fleet;
  const std::vector<std::string> cells = pin_cells(arguments, instance);
  std::unordered_map<std::string, int> named;
  for (int salesman = 0; salesman < std::ssize(fleet.names); ++salesman) {
    named.emplace(input::to_upper(fleet.names[salesman]), salesman);
    named[fleet.names[salesman]] = salesman;
  }
  const auto salesman_at = [&](int city) {
    const std::string& cell = cells[city];
    for (const std::string& key : {cell, input::to_upper(cell)}) {
      if (const auto found = named.find(key); found != named.end()) {
        return found->second;
      }
    }
    // A spreadsheet may have written 2.0. An x would be a mark, not a gap.
    const bool blank = cell.empty() || (input::is_gap_mark(cell) && input::to_upper(cell) != "X");
    const double number = blank ? 0 : input::parse_any_number(cell).value_or(-1);
    if (!(number >= 0 && number <= max_salesmen && number == std::floor(number))) {
      arguments.refuse("pin", fmt::format("stop {} has {} there, which is no salesman's number{}",
                                          input::excerpt(instance.id(city)), input::excerpt(cell),
                                          fleet.names.empty()
                                              ? "; names need " + arguments.spell("fleet", "FILE")
                                              : ", nor one of " + input::excerpts(fleet.names)));
    }
    return static_cast<int>(number) - 1;
  };
  fleet.pins.assign(instance.size(), -1);
  for (const int city : city_nodes(instance)) {
    fleet.pins[city] = salesman_at(city);
  }
}

}  // namespace mtsp
