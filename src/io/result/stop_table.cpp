#include "io/result/stop_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/result/description.hpp"
#include "model/metrics.hpp"

namespace mtsp {

StopTable::StopTable(const Plan& plan)
    : instance_(plan.instance),
      has_heights_(
          std::ranges::any_of(instance_.points, [](const Point& point) { return point.z != 0; })) {}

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
  const std::vector<std::string> others = free_column_names(instance_, names);
  names.insert(names.end(), others.begin(), others.end());
  Row cells;
  for (const std::string& name : names) {
    cells.push_back({name});
  }
  return cells;
}

StopTable::Row StopTable::row(int salesman, int number, const PlannedStop& stop) const {
  Row cells{{std::to_string(salesman + 1), true},
            {std::to_string(number + (instance_.fleet.has_start() ? 0 : 1)), true},
            {instance_.id(stop.node)},
            {std::string(stop.role)}};
  const auto add = [&](auto... numbers) {
    (cells.push_back(
         {std::isnan(numbers) ? "" : fmt::format("{}", numbers), std::isfinite(numbers)}),
     ...);
  };
  if (!instance_.points.empty()) {
    const Point place = decimal_degrees(instance_.metric, instance_.points[stop.node]);
    add(place.x, place.y);
  }
  add(stop.leg, stop.service, stop.length);
  if (has_heights_) {
    add(instance_.points[stop.node].z);
  }
  add(stop.arrival);
  if (!instance_.demand.empty()) {
    add(stop.role == "city" ? instance_.demand[stop.node] : 0, stop.load);
  }
  if (!instance_.fleet.names.empty()) {
    cells.push_back({instance_.fleet.name_of(salesman)});
  }
  for (const TextColumn& column : instance_.columns) {
    cells.push_back({column.cells[stop.node]});
  }
  return cells;
}

}  // namespace mtsp
