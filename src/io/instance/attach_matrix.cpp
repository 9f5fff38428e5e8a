#include <algorithm>
#include <cstddef>
#include <memory>
#include <numeric>
#include <utility>
#include <vector>

#include "io/instance/settle.hpp"
#include "io/network/network.hpp"
#include "io/table/node_ids.hpp"
#include "io/table/numbers.hpp"
#include "io/table/suspects.hpp"
#include "io/table/windows.hpp"
#include "io/text/units.hpp"
#include "model/limits.hpp"
#include "model/metrics.hpp"
#include "model/missing_links.hpp"

namespace mtsp::input {
namespace {

/// Travel times, service times and windows need one unit.
void convert_times(LoadedInstance& stops, Source& source) {
  Instance& instance = stops.instance;
  const Unit* travel = find_unit(instance.units.distance);
  const bool has_service =
      std::ranges::any_of(instance.service, [](double time) { return time > 0; });
  if (travel == nullptr || !travel->is_time() || (!has_service && !stops.windows_have_unit)) {
    return;
  }
  const Unit* service = find_unit(instance.units.time);
  if (stops.windows_have_unit) {
    convert_windows(instance.windows, unit_of_windows(instance), travel->name);
    convert_windows(instance.fleet.shifts, unit_of_windows(instance), travel->name);
  } else if (!instance.windows.empty() && service != nullptr && service != travel) {
    source.warn(
        no_line,
        "the windows have no unit, so they are taken to be in {}, as these travel times are",
        travel->name);
  }
  if (service != nullptr) {
    for (double& time : instance.service) {
      time = time * service->size / travel->size;
    }
  } else if (has_service && travel->name != "min") {
    source.warn(no_line,
                "the service times have no unit, so they are taken to be in {}, as these travel "
                "times are; to change that, head their column 'service (min)'",
                travel->name);
  }
  instance.units.time = travel->name;
}

/// The nodes of a matrix as junctions, with a link for each entry that is not missing.
Network network_of_matrix(const Instance& roads, Source& source) {
  const int side = roads.size();
  const double missing = find_missing_links(roads).threshold;
  // A table of which places are neighbours has zeros for all that are not.
  const bool zeros_are_gaps =
      4 * (std::ranges::count(roads.matrix, 0.0) - side) > std::ssize(roads.matrix);
  if (zeros_are_gaps) {
    source.warn(no_line, "so many distances are zero that each is taken for a missing link");
  }
  Network network{roads.ids};
  number_rows(network.junctions, side);
  for (int from = 0; from < side; ++from) {
    for (int to = 0; to < side; ++to) {
      if (const double length = roads.distance(from, to);
          from != to && length < missing && (length != 0 || !zeros_are_gaps)) {
        network.links.push_back({from, to, length});
      }
    }
  }
  if (!is_sound(network, 0)) {
    source.fail(no_line, "a network can have no negative distance");
  }
  return network;
}

/// Gives `instance` the shortest ways through `roads` between the given rows of it.
void take_network(Instance& instance, const Instance& roads, std::vector<int> rows,
                  Source& source) {
  check_count(rows.size(), "the number of stops in a network", max_matrix_nodes, source);
  Network network = roads.network ? *roads.network : network_of_matrix(roads, source);
  for (int& row : rows) {
    row = network.stops.empty() ? row : network.stops[row];
  }
  network.stops = std::move(rows);
  source.note("shortest ways through {} junctions", network.junctions.size());
  instance.matrix = shortest_distances(network);
  instance.metric = Metric::matrix;
  instance.network = std::make_shared<Network>(std::move(network));
  warn_of_cut_off_stops(instance, source);
}

}  // namespace

void attach_matrix(LoadedInstance& stops, const LoadedInstance& roads, const ReadOptions& options,
                   Source& source) {
  if (roads.instance.metric != Metric::matrix) {
    source.fail(no_line, "{} needs distances or times, but this file holds points",
                source.option("matrix"));
  }
  const std::vector<int> rows = matrix_rows_of(stops, roads, source);
  Instance& instance = stops.instance;
  for (Point& point : instance.points) {
    point = decimal_degrees(instance.metric, point);
  }
  instance.points_in_degrees = is_geographic(instance.metric);
  instance.metric = Metric::matrix;
  instance.rounded = false;
  if (options.shortest_paths || roads.instance.network) {
    take_network(instance, roads.instance, rows, source);
  } else {
    const std::size_t side = roads.instance.size();
    check_count(rows.size(), "the number of stops in a matrix", max_matrix_nodes, source);
    instance.matrix.reserve(rows.size() * rows.size());
    for (const int from : rows) {
      for (const int to : rows) {
        instance.matrix.push_back(roads.instance.matrix[from * side + to]);
      }
    }
  }
  instance.units.distance = roads.instance.units.distance;
  convert_times(stops, source);
}

void travel_shortest_ways(LoadedInstance& loaded, Source& source) {
  Instance& instance = loaded.instance;
  if (instance.metric != Metric::matrix) {
    source.fail(no_line, "{} needs a list of links or a matrix, here or as {}",
                source.option("shortest-paths"), source.option("matrix"));
  }
  std::vector<int> rows(std::max<std::size_t>(instance.size(), instance.ids.size()));
  if (rows.size() > max_matrix_nodes) {
    source.fail(no_line,
                "{} junctions are too many to be stops; list the stops in a table, and give this "
                "file as {}",
                rows.size(), source.option("matrix"));
  }
  std::iota(rows.begin(), rows.end(), 0);
  take_network(instance, instance, std::move(rows), source);
  forget_row_numbers(instance.ids);
}

}  // namespace mtsp::input
