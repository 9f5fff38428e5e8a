#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "io/result/description.hpp"
#include "io/result/write_result.hpp"
#include "io/text/escape.hpp"
#include "model/metrics.hpp"

namespace mtsp {
namespace {

std::string csv_header(const Instance& instance, bool has_heights) {
  std::vector<std::string> names{"salesman", "stop", "id", "role"};
  if (!instance.points.empty()) {
    names.emplace_back(lies_on_globe(instance) ? "latitude" : "x");
    names.emplace_back(lies_on_globe(instance) ? "longitude" : "y");
  }
  names.insert(names.end(), {"distance", "service", "length"});
  if (has_heights) {
    names.emplace_back("z");
  }
  names.emplace_back("arrival");
  if (!instance.demand.empty()) {
    names.insert(names.end(), {"demand", "load"});
  }
  if (!instance.fleet.names.empty()) {
    names.emplace_back("salesman_name");
  }
  for (const std::string& name : free_column_names(instance, names)) {
    names.push_back(csv_cell(name));
  }
  return fmt::format("{}\n", fmt::join(names, ","));
}

/// What follows the salesman and the stop's number.
std::string csv_stop(const Instance& instance, int salesman, const PlannedStop& stop,
                     bool has_heights) {
  std::string row = fmt::format("{},{}", csv_cell(instance.id(stop.node)), stop.role);
  const auto add = [&](auto... numbers) {
    ((row += std::isnan(numbers) ? "," : fmt::format(",{}", numbers)), ...);
  };
  if (!instance.points.empty()) {
    const Point place = decimal_degrees(instance.metric, instance.points[stop.node]);
    add(place.x, place.y);
  }
  add(stop.leg, stop.service, stop.length);
  if (has_heights) {
    add(instance.points[stop.node].z);
  }
  add(stop.arrival);
  if (!instance.demand.empty()) {
    add(stop.role == "city" ? instance.demand[stop.node] : 0, stop.load);
  }
  if (!instance.fleet.names.empty()) {
    row += ',' + csv_cell(instance.fleet.name_of(salesman));
  }
  for (const TextColumn& column : instance.columns) {
    row += ',' + csv_cell(column.cells[stop.node]);
  }
  return row;
}

}  // namespace

void write_csv(TextOutput& file, const Plan& plan) {
  const Instance& instance = plan.instance;
  const bool has_heights =
      std::ranges::any_of(instance.points, [](const Point& point) { return point.z != 0; });
  file.write(csv_header(instance, has_heights));
  for (int salesman = 0; salesman < std::ssize(plan.result.routes); ++salesman) {
    int number = instance.fleet.has_start() ? 0 : 1;
    for (const PlannedStop& stop : plan.stops_of(salesman)) {
      file.write(fmt::format("{},{},{}\n", salesman + 1, number++,
                             csv_stop(instance, salesman, stop, has_heights)));
    }
  }
}

}  // namespace mtsp
