#include "io/result/stop_table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "io/result/description.hpp"
#include "model/clock_text.hpp"
#include "model/metrics.hpp"

namespace mtsp {
namespace {

StopTable::Cell number_cell(double number) {
  return {std::isnan(number) ? "" : fmt::format("{}", number), std::isfinite(number)};
}

}  // namespace

StopTable::StopTable(const Plan& plan)
    : instance_(plan.instance),
      has_heights_(
          std::ranges::any_of(instance_.points, [](const Point& point) { return point.z != 0; })),
      timed_(plan.is_timed()) {}

StopTable::Row StopTable::header() const {
  std::vector<std::string> names{"salesman", "stop", "id", "role"};
  if (!instance_.points.empty()) {
    names.emplace_back(lies_on_globe(instance_) ? "latitude" : "x");
    names.emplace_back(lies_on_globe(instance_) ? "longitude" : "y");
  }
  names.insert(names.end(), {"distance", "service", "length"});
  if (has_heights_) {
    names.emplace_back("z");
  }
  names.emplace_back("arrival");
  if (!instance_.demand.empty()) {
    names.insert(names.end(), {"demand", "load"});
  }
  if (!instance_.fleet.names.empty()) {
    names.emplace_back("salesman_name");
  }
  const auto add_if = [&](bool holds, std::initializer_list<const char*> more) {
    names.insert(names.end(), more.begin(), holds ? more.end() : more.begin());
  };
  add_if(timed_, {"wait", "leave"});
  add_if(!instance_.windows.empty(), {"opens", "closes"});
  add_if(!instance_.deliver_to.empty(), {"deliver_to"});
  add_if(!instance_.skills.empty(), {"skills"});
  add_if(!instance_.priority.empty(), {"priority"});
  add_if(instance_.fleet.allow_unserved, {"reason"});
  const std::vector<std::string> others = free_column_names(instance_, names);
  names.insert(names.end(), others.begin(), others.end());
  Row cells;
  for (const std::string& name : names) {
    cells.push_back({name});
  }
  return cells;
}

StopTable::Row StopTable::row(int salesman, int number, const PlannedStop& stop) const {
  return row_of(salesman, number, stop, "");
}

StopTable::Row StopTable::row(const UnservedStop& unserved) const {
  const int node = unserved.node;
  const double service = instance_.service.empty() ? 0 : instance_.service[node];
  return row_of(-1, 0, {node, "unserved", NAN, NAN, NAN, NAN, service, NAN, 0, NAN, NAN},
                unserved.reason);
}

/// Hours go on past 24, as spreadsheets read them.
StopTable::Cell StopTable::time_cell(double time) const {
  const double unit = clock_seconds(instance_);
  if (unit == 0 || !(time >= 0 && time < 1e12)) {
    return number_cell(time);
  }
  const long long seconds = std::llround(time * unit);
  return {fmt::format("{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60), false,
          static_cast<double>(seconds) / 86400};
}

void StopTable::add_rules(Row& cells, const PlannedStop& stop) const {
  const int node = stop.node;
  if (timed_) {
    cells.insert(cells.end(), {number_cell(stop.wait), time_cell(stop.leave)});
  }
  if (!instance_.windows.empty()) {
    const auto [opens, closes] = instance_.windows[node];
    cells.insert(cells.end(), {time_cell(opens > 0 ? opens : NAN),
                               time_cell(std::isinf(closes) ? NAN : closes)});
  }
  if (!instance_.deliver_to.empty()) {
    const int target = instance_.deliver_to[node];
    cells.push_back({target < 0 ? "" : instance_.id(target)});
  }
  if (!instance_.skills.empty()) {
    cells.push_back({fmt::format("{}", fmt::join(instance_.skills[node], " "))});
  }
  if (!instance_.priority.empty()) {
    cells.push_back(number_cell(instance_.priority[node]));
  }
}

StopTable::Row StopTable::row_of(int salesman, int number, const PlannedStop& stop,
                                 const std::string& reason) const {
  Row cells{{}, {}, {instance_.id(stop.node)}, {std::string(stop.role)}};
  if (salesman >= 0) {
    cells[0] = {std::to_string(salesman + 1), true};
    cells[1] = {std::to_string(number + (instance_.fleet.has_start() ? 0 : 1)), true};
  }
  const auto add = [&](auto... numbers) { (cells.push_back(number_cell(numbers)), ...); };
  if (!instance_.points.empty()) {
    const Point place = decimal_degrees(instance_.metric, instance_.points[stop.node]);
    add(place.x, place.y);
  }
  add(stop.leg, stop.service, stop.length);
  if (has_heights_) {
    add(instance_.points[stop.node].z);
  }
  cells.push_back(timed_ ? time_cell(stop.arrival) : number_cell(stop.arrival));
  if (!instance_.demand.empty()) {
    add(stop.role == "city" || salesman < 0 ? instance_.demand[stop.node] : 0, stop.load);
  }
  if (!instance_.fleet.names.empty()) {
    cells.push_back({salesman < 0 ? "" : instance_.fleet.name_of(salesman)});
  }
  add_rules(cells, stop);
  if (instance_.fleet.allow_unserved) {
    cells.push_back({reason});
  }
  for (const TextColumn& column : instance_.columns) {
    cells.push_back({column.cells[stop.node]});
  }
  return cells;
}

}  // namespace mtsp
