#include <algorithm>
#include <cstddef>
#include <numeric>
#include <string>
#include <unordered_map>
#include <vector>

#include "io/instance/formats.hpp"
#include "io/text/text.hpp"
#include "io/text/units.hpp"
#include "model/metrics.hpp"

namespace mtsp::input {
namespace {

/// For each stop, its row of the matrix.
std::vector<int> matrix_rows_of(const LoadedInstance& stops, const LoadedInstance& roads,
                                Source& source) {
  const int count =
      static_cast<int>(std::max(stops.instance.points.size(), stops.instance.ids.size()));
  const int side = roads.instance.size();
  std::unordered_map<std::string, int> row_of;
  for (int row = 0; roads.states_ids && row < side; ++row) {
    row_of.emplace(roads.instance.id(row), row);
  }
  std::vector<int> rows;
  std::vector<std::string> absent;
  for (int node = 0; node < count; ++node) {
    if (const auto found = row_of.find(stops.instance.id(node)); found != row_of.end()) {
      rows.push_back(found->second);
    } else {
      absent.push_back(stops.instance.id(node));
    }
  }
  if (absent.empty() && (stops.states_ids || count == side)) {
    source.note("matched to the stops by ID{}",
                count < side ? fmt::format(", which leaves {} unused", side - count) : "");
    return rows;
  }
  // Labels 0, 1, 2... count the rows, though some of them are IDs as well.
  const bool counted =
      counts_up(side, [&](std::size_t row) { return roads.instance.id(static_cast<int>(row)); });
  if (!rows.empty() && stops.states_ids && !(counted && count == side)) {
    source.fail(no_line, "the matrix has no row for {}", excerpts(absent));
  }
  if (count != side) {
    source.fail(no_line, "the matrix has {} rows for {} stops, and shares no IDs with them", side,
                count);
  }
  if (roads.states_ids && stops.states_ids && !counted) {
    source.warn(no_line, "the labels are not the stops' IDs, so {} is taken to be {}, and so on",
                excerpt(roads.instance.id(0)), excerpt(stops.instance.id(0)));
  }
  source.note("matched to the stops by order");
  rows.resize(count);
  std::iota(rows.begin(), rows.end(), 0);
  return rows;
}

/// Travel times and service times are added, so they need one unit.
void convert_service_times(Instance& instance, Source& source) {
  const Unit* travel = find_unit(instance.units.distance);
  if (travel == nullptr || !travel->is_time ||
      std::ranges::none_of(instance.service, [](double time) { return time > 0; })) {
    return;
  }
  if (const Unit* service = find_unit(instance.units.time)) {
    for (double& time : instance.service) {
      time = time * service->size / travel->size;
    }
  } else if (travel->name != "min") {
    source.warn(no_line,
                "the service times have no unit, so they are taken to be in {}, as these travel "
                "times are; to change that, head their column 'service (min)'",
                travel->name);
  }
  instance.units.time = travel->name;
}

}  // namespace

void attach_matrix(LoadedInstance& stops, const LoadedInstance& roads, Source& source) {
  if (roads.instance.metric != Metric::matrix) {
    source.fail(no_line, "--matrix needs distances or times, but this file holds points");
  }
  const std::vector<int> rows = matrix_rows_of(stops, roads, source);
  Instance& instance = stops.instance;
  const std::size_t side = roads.instance.size();
  instance.matrix.reserve(rows.size() * rows.size());
  for (const int from : rows) {
    for (const int to : rows) {
      instance.matrix.push_back(roads.instance.matrix[from * side + to]);
    }
  }
  for (Point& point : instance.points) {
    point = decimal_degrees(instance.metric, point);
  }
  instance.points_in_degrees = is_geographic(instance.metric);
  instance.metric = Metric::matrix;
  instance.rounded = false;
  instance.units.distance = roads.instance.units.distance;
  convert_service_times(instance, source);
}

}  // namespace mtsp::input
