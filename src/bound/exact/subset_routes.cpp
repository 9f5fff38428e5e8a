#include "bound/exact/subset_routes.hpp"

#include <functional>
#include <utility>

#include "model/route_cost.hpp"

namespace mtsp {
namespace {

/// Four running minima, since each would otherwise wait for the one before.
template <class Row>
double least_sum(const Row& one, const Row& other) {
  std::array least{impossible, impossible, impossible, impossible};
  for (std::size_t city = 0; city < one.size(); city += least.size()) {
    for (std::size_t lane = 0; lane < least.size(); ++lane) {
      least[lane] = std::min(least[lane], one[city + lane] + other[city + lane]);
    }
  }
  return std::min(std::min(least[0], least[1]), std::min(least[2], least[3]));
}

}  // namespace

SubsetRoutes::SubsetRoutes(const Instance& instance, std::vector<int> cities, int salesman,
                           double missing)
    : instance_(instance),
      cities_(std::move(cities)),
      salesman_(salesman),
      missing_(missing),
      starts_(instance.fleet.choose_depot ? instance.fleet.starts
                                          : std::vector{instance.fleet.start_of(salesman)}) {}

double SubsetRoutes::distance(int from, int to) const {
  const double direct = from < 0 || to < 0 ? 0 : instance_.distance(from, to);
  return direct < missing_ ? direct : impossible;
}

int SubsetRoutes::end_after(int start, int first_city) const {
  const Fleet& fleet = instance_.fleet;
  if (fleet.no_depot) {
    return first_city;
  }
  return fleet.is_open(salesman_) || !fleet.ends.empty() ? fleet.end_of(salesman_) : start;
}

double SubsetRoutes::terminal_edges(int start, int first_city, int last_city) const {
  return distance(start, first_city) + distance(last_city, end_after(start, first_city));
}

int SubsetRoutes::start_for(int first_city, int last_city) const {
  return std::ranges::min(starts_, {},
                          [&](int start) { return terminal_edges(start, first_city, last_city); });
}

bool SubsetRoutes::opens_by_city() const {
  return instance_.fleet.no_depot || (!instance_.fleet.reload && starts_.size() > cities_.size());
}

int SubsetRoutes::path_tables() const {
  return static_cast<int>(opens_by_city() ? cities_.size() : starts_.size());
}

SubsetRoutes::ByCity SubsetRoutes::edges_to(int node) const {
  ByCity edges{};
  std::ranges::transform(cities_, edges.begin(), [&](int city) { return distance(city, node); });
  return edges;
}

SubsetRoutes::Opening SubsetRoutes::opening(int index) const {
  Opening way{};
  if (opens_by_city()) {
    way.first.fill(impossible);
    way.first[index] = 0;
    std::ranges::transform(cities_, way.last.begin(), [&](int city) {
      return terminal_edges(start_for(cities_[index], city), cities_[index], city);
    });
  } else {
    std::ranges::transform(cities_, way.first.begin(),
                           [&](int city) { return distance(starts_[index], city); });
    way.last = edges_to(end_after(starts_[index], -1));
  }
  return way;
}

SubsetTable SubsetRoutes::close(const Tables& tables, const ByCity& last) const {
  const Fleet& fleet = instance_.fleet;
  const double capacity = fleet.capacity_of(salesman_) * (1 + load_tolerance);
  SubsetTable trips =
      subset_sums(cities_, fleet.capacities.empty() ? std::span<const double>{} : instance_.demand);
  for (Subset set = 0; set < trips.size(); ++set) {
    trips[set] = trips[set] <= capacity ? least_sum(tables.paths[set], last) : impossible;
  }
  return trips;
}

void SubsetRoutes::fill(int index, Tables& tables) const {
  const Opening way = opening(index);
  std::vector<ByCity> edges(cities_.size());
  std::ranges::transform(cities_, edges.begin(), [&](int city) { return edges_to(city); });
  const Subset required = opens_by_city() ? 1U << index : 0;
  tables.paths.resize(std::size_t{1} << cities_.size());
  for (Subset set = 0; set < tables.paths.size(); ++set) {
    ByCity& paths = tables.paths[set];
    paths.fill(impossible);
    for (Subset left = (set & required) == required ? set : 0; left != 0; left &= left - 1) {
      const int city = std::countr_zero(left);
      const Subset before = set - (1U << city);
      paths[city] = before == 0 ? way.first[city] : least_sum(tables.paths[before], edges[city]);
    }
  }
  tables.whole = tables.last_trip = close(tables, way.last);
  if (!instance_.fleet.reload) {
    return;
  }
  const int start = starts_[index];
  tables.round_trip = close(tables, edges_to(start));
  tables.round_trips.assign(tables.paths.size(), impossible);
  tables.round_trips[0] = 0;
  convolve_from_highest(tables.round_trip.data(), tables.round_trips.data(), tables.round_trips,
                        std::plus());
  if (end_after(start, -1) == start) {
    std::copy(tables.round_trips.begin() + 1, tables.round_trips.end(), tables.whole.begin() + 1);
  } else {
    convolve(tables.last_trip.data(), tables.round_trips.data(), tables.whole, std::plus());
  }
}

SubsetTable SubsetRoutes::distances() const {
  SubsetTable least(std::size_t{1} << cities_.size(), impossible);
  Tables tables;
  for (int index = 0; index < path_tables(); ++index) {
    fill(index, tables);
    std::ranges::transform(least, tables.whole, least.begin(),
                           [](double one, double other) { return std::min(one, other); });
  }
  return least;
}

void SubsetRoutes::trace(const Tables& tables, Subset trip, ByCity last,
                         std::vector<int>& nodes) const {
  while (trip != 0) {
    std::ranges::transform(last, tables.paths[trip], last.begin(), std::plus());
    const auto city = std::ranges::min_element(last) - last.begin();
    nodes.push_back(cities_[city]);
    last = edges_to(cities_[city]);
    trip -= 1U << city;
  }
}

std::vector<int> SubsetRoutes::nodes() const {
  std::vector<int> nodes;
  int start = starts_[0];
  double least = impossible;
  Tables tables;
  for (int index = 0; index < path_tables() && !cities_.empty(); ++index) {
    fill(index, tables);
    if (tables.whole.back() >= least) {
      continue;
    }
    least = tables.whole.back();
    nodes.clear();
    auto left = static_cast<Subset>(tables.whole.size() - 1);
    const auto take_trip = [&](const SubsetTable& trips, const ByCity& last) {
      const auto with_rest = [&](Subset part) {
        return trips[part] + tables.round_trips[left - part];
      };
      const Subset trip = instance_.fleet.reload ? best_part(left, 0, with_rest) : left;
      trace(tables, trip, last, nodes);
      left -= trip;
    };
    take_trip(tables.last_trip, opening(index).last);
    while (left != 0) {
      nodes.push_back(starts_[index]);
      take_trip(tables.round_trip, edges_to(starts_[index]));
    }
    std::ranges::reverse(nodes);
    start = opens_by_city() ? start_for(nodes.front(), nodes.back()) : starts_[index];
  }
  nodes.push_back(end_after(start, nodes.empty() ? -1 : nodes.front()));
  nodes.insert(nodes.begin(), start);
  std::erase(nodes, -1);
  return nodes;
}

}  // namespace mtsp
