#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <set>
#include <vector>

#include "io/formats/json.hpp"
#include "io/table/numbers.hpp"
#include "io/text/text.hpp"

// Drone missions, whose commands and frames are MAVLink's MAV_CMD and MAV_FRAME.

namespace mtsp::input {
namespace {

struct MissionItem {
  std::string id;
  double frame = 0;
  double command = 0;
  /// Four that depend on the command, then latitude, longitude and altitude.
  std::array<double, 7> parameters{};
  int line = no_line;

  [[nodiscard]] bool has_place() const { return parameters[4] != 0 || parameters[5] != 0; }
};

bool is_one_of(double code, std::initializer_list<int> codes) {
  return std::ranges::count(codes, code) > 0;
}

/// The home, which is the first of `items`, and the waypoints.
Table mission_table(const std::vector<MissionItem>& items, const ReadOptions& options,
                    Source& source) {
  TableBuilder table(source, options.decimal);
  table.column("id");
  std::set<double> skipped;
  std::set<double> altitudes;
  bool has_home = false;
  int line = 1;
  for (const MissionItem& item : items) {
    const bool is_visit = is_one_of(item.command, {16, 17, 18, 19, 31, 82});
    const bool is_takeoff = is_one_of(item.command, {22, 24, 84});
    if (!item.has_place() || !(is_visit || (is_takeoff && !has_home))) {
      // Every route leaves and comes back anyway.
      if (!is_takeoff && item.command != 20 && &item != items.data()) {
        skipped.insert(item.command);
      }
      continue;
    }
    if (!is_one_of(item.frame, {0, 3, 5, 6, 10, 11})) {
      source.fail(item.line, "item {} is in frame {}, which has no latitudes and longitudes",
                  item.id, item.frame);
    }
    if (has_home) {
      altitudes.insert(item.parameters[6]);
    } else if (&item != items.data()) {
      source.warn(item.line, "the mission has no home, so routes start at item {}", item.id);
    }
    table.end_row(std::max(item.line - line - 1, 0));
    line = std::max(item.line, line + 1);
    table.put(0, item.id);
    put_degrees(table, fmt::format("{}", item.parameters[4]),
                fmt::format("{}", item.parameters[5]));
    table.put_number(table.column("altitude"), fmt::format("{}", item.parameters[6]));
    if (has_home && is_one_of(item.command, {16, 19, 82}) && item.parameters[0] > 0) {
      table.put_number(table.column("service (s)"), fmt::format("{}", item.parameters[0]));
    }
    table.end_row();
    has_home = true;
  }
  if (!has_home) {
    source.fail(no_line, "the mission has no waypoints");
  }
  if (!skipped.empty()) {
    source.warn(no_line, "items that are no waypoints are skipped, with the commands {}",
                fmt::join(skipped, ", "));
  }
  if (altitudes.size() > 1) {
    source.warn(no_line,
                "the waypoints' altitudes differ, but distances are measured on the ground");
  }
  source.note("a drone mission");
  return take_places(table);
}

double number_or_zero(const JsonValue& value) { return value.IsNumber() ? value.GetDouble() : 0; }

void add_plan_items(const JsonValue& list, std::vector<MissionItem>& items, Tally& patterns,
                    Tally& shapes) {
  for (const JsonValue& stated : items_of(list)) {
    const int line = static_cast<int>(items.size()) + 2;
    if (const JsonValue& type = member_of(stated, "complexItemType"); !type.IsNull()) {
      const JsonValue& inner = member_of(member_of(stated, "TransectStyleComplexItem"), "Items");
      (items_of(inner).Empty() ? shapes : patterns).add(no_line, scalar_text(type));
      add_plan_items(inner, items, patterns, shapes);
      continue;
    }
    MissionItem item{std::to_string(items.size()),
                     number_or_zero(member_of(stated, "frame")),
                     number_or_zero(member_of(stated, "command")),
                     {},
                     line};
    // Early plans keep the place apart.
    const JsonValue& coordinate = member_of(stated, "coordinate");
    for (std::size_t index = 0; index < item.parameters.size(); ++index) {
      item.parameters.at(index) = number_or_zero(index >= 4 && coordinate.IsArray()
                                                     ? item_of(coordinate, index - 4)
                                                     : item_of(member_of(stated, "params"), index));
    }
    items.push_back(item);
  }
}

}  // namespace

Table read_waypoint_list(std::string_view text, const ReadOptions& options, Source& source) {
  std::vector<MissionItem> items;
  BadRows bad_rows(source);
  LineCursor row({text});
  for (row.next(); row.next();) {
    std::vector<double> numbers;
    bool is_sound = true;
    for_each_word({row.text().substr(0, 1000)}, [&](std::string_view word, int /*line*/) {
      const auto number = parse_number(word);
      is_sound = is_sound && number;
      numbers.push_back(number && !std::isnan(*number) ? *number : 0);
    });
    if (!is_sound || numbers.size() != 12) {
      bad_rows.add(row.line(), "expected 12 numbers, but the row is " + excerpt(row.text()));
      continue;
    }
    MissionItem& item = items.emplace_back(
        MissionItem{fmt::format("{}", numbers[0]), numbers[2], numbers[3], {}, row.line()});
    std::copy_n(numbers.begin() + 4, item.parameters.size(), item.parameters.begin());
    // Some programs give the home no command.
    item.command = items.size() == 1 && item.command == 0 ? 16 : item.command;
  }
  bad_rows.fail_if_any();
  return mission_table(items, options, source);
}

Table read_flight_plan(const JsonValue& root, const ReadOptions& options, Source& source) {
  source.count_in("item", 2);
  const JsonValue& mission = member_of(root, "mission");
  std::vector<MissionItem> items{{"0", 0, 16, {}, 2}};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    items[0].parameters.at(4 + axis) =
        number_or_zero(item_of(member_of(mission, "plannedHomePosition"), axis));
  }
  Tally patterns;
  Tally shapes;
  add_plan_items(member_of(mission, "items"), items, patterns, shapes);
  source.warn_of(patterns, "the waypoints of the {} become stops, so its lines are not kept");
  source.warn_of(shapes, "the {} lists no waypoints, and is skipped");
  const JsonValue& fence = member_of(root, "geoFence");
  if (!items_of(member_of(fence, "polygons")).Empty() ||
      !items_of(member_of(fence, "circles")).Empty()) {
    source.warn(no_line, "the geoFence is not honoured: routes may cross it");
  }
  return mission_table(items, options, source);
}

}  // namespace mtsp::input
