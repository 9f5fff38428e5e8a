#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <string>
#include <unordered_map>

#include "io/result/description.hpp"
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

void pin_as_before(const Arguments& arguments, const Instance& earlier,
                   const std::vector<Route>& routes, Instance& instance) {
  Fleet& fleet = instance.fleet;
  // Row numbers shift when a row is added or removed, so places tell more than they do.
  const bool by_place = (earlier.ids.empty() || instance.ids.empty()) && !earlier.points.empty() &&
                        !instance.points.empty() && earlier.points != instance.points;
  const auto key = [&](const Instance& of, int node) {
    return by_place
               ? fmt::format("{} {} {}", of.points[node].x, of.points[node].y, of.points[node].z)
               : of.id(node);
  };
  std::multimap<std::string, int> cities;
  for (const int city : city_nodes(instance)) {
    cities.emplace(key(instance, city), city);
  }
  std::vector<int> owners(known_nodes(earlier), -1);
  std::vector<std::string> gone;
  for (int before = 0; before < std::ssize(routes); ++before) {
    const std::string name = earlier.fleet.name_of(before);
    const auto now = fleet.names.empty() || earlier.fleet.names.empty()
                         ? before
                         : std::ranges::find(fleet.names, name) - fleet.names.begin();
    if (now >= fleet.salesmen) {
      gone.push_back(name);
      continue;
    }
    for (const int node : routes[before].nodes) {
      if (node >= 0 && node < std::ssize(owners)) {
        owners[node] = static_cast<int>(now);
      }
    }
  }
  fleet.pins.resize(instance.size(), -1);
  int kept = 0;
  for (int node = 0; node < std::ssize(owners); ++node) {
    const std::string wanted = key(earlier, node);
    if (const auto city = cities.lower_bound(wanted);
        city != cities.end() && city->first == wanted) {
      int& pin = fleet.pins[cities.extract(city).mapped()];
      pin = pin < 0 ? owners[node] : pin;
      kept += pin >= 0 && pin == owners[node] ? 1 : 0;
    }
  }
  if (kept == 0) {
    arguments.refuse("keep", "no stop and salesman of the initial routes are in this problem");
  }
  if (!gone.empty()) {
    arguments.warn("these salesmen are gone, so their stops go to others: " +
                   input::excerpts(gone));
  }
  arguments.note(fmt::format("{} stops stay with their salesmen", kept));
}

}  // namespace mtsp
