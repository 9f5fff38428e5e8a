#include "search/construct/coarse_instance.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>

#include "search/positions.hpp"
#include "search/tuning.hpp"

namespace mtsp {
namespace {

int count_cells(const Problem& problem) {
  return std::min(std::clamp(20 * problem.salesmen(), 120, 1200), problem.cities() / 3);
}

struct Cell {
  std::vector<int> cities;
  /// Two cities far apart.
  Position one{};
  Position other{};
  /// The heaviest and widest is split first.
  double urgency = 0;
};

Cell make_cell(std::vector<int> cities, std::span<const Position> positions,
               std::span<const double> weights, Random& random) {
  const auto [one, other] = far_pair(positions, cities, random);
  double weight = 0;
  for (const int city : cities) {
    weight += weights[city];
  }
  return {std::move(cities), one, other, weight * std::sqrt(squared_distance(one, other))};
}

std::vector<Cell> split_into_cells(const Problem& problem, std::span<const Position> positions,
                                   std::span<const double> weights, Random& random) {
  std::vector<int> all(problem.cities());
  std::iota(all.begin(), all.end(), 0);
  std::vector<Cell> cells{make_cell(std::move(all), positions, weights, random)};
  while (std::ssize(cells) < count_cells(problem)) {
    Cell& cell = *std::ranges::max_element(cells, {}, &Cell::urgency);
    if (cell.urgency == 0) {
      break;
    }
    std::array<std::vector<int>, 2> halves;
    for (const int city : cell.cities) {
      const Position& place = positions[city];
      halves[squared_distance(place, cell.one) < squared_distance(place, cell.other) ? 0 : 1]
          .push_back(city);
    }
    cell = make_cell(std::move(halves[0]), positions, weights, random);
    cells.push_back(make_cell(std::move(halves[1]), positions, weights, random));
  }
  return cells;
}

/// A cell or a depot.
struct CoarseNode {
  /// Of the instance.
  int node = 0;
  double radius = 0;
  double work = 0;
};

/// Between nodes of the instance. It is finite over a missing link too.
double travel(const Problem& problem, int from, int to) {
  return std::min(problem.stated().distance(from, to) / problem.instance().fleet.top_speed(),
                  problem.missing_travel());
}

CoarseNode node_of_cell(const Problem& problem, std::span<const Position> positions,
                        std::span<const int> cities) {
  const auto count = static_cast<float>(cities.size());
  Position centre{};
  for (const int city : cities) {
    for (int axis = 0; axis < 3; ++axis) {
      centre[axis] += positions[city][axis] / count;
    }
  }
  CoarseNode own{problem.instance_node(std::ranges::min(
      cities, {}, [&](int city) { return squared_distance(positions[city], centre); }))};
  for (const int city : cities) {
    const int node = problem.instance_node(city);
    // Half the side of a square is 1.3 times the mean distance from its centre.
    own.radius += 1.3 * travel(problem, own.node, node) / count;
    own.work += problem.stated().service_at(node);
  }
  return own;
}

/// Shares out the legs of `guide`, but for their parts in the empty land between cells.
void add_travel(const Problem& problem, const Solution& guide, std::span<const int> cell_of,
                std::vector<CoarseNode>& cells) {
  // What a search leaves of a greedy path.
  constexpr double searched = 0.9;
  std::vector<double> travelled(cells.size());
  for (int route = 0; route < guide.routes(); ++route) {
    const std::span<const int> cities = guide.route(route);
    for (std::size_t stop = 1; stop < cities.size(); ++stop) {
      const int from = cell_of[cities[stop - 1]];
      const int to = cell_of[cities[stop]];
      const double leg = travel(problem, problem.instance_node(cities[stop - 1]),
                                problem.instance_node(cities[stop]));
      for (const int cell : {from, to}) {
        travelled[cell] += searched * std::min(leg / 2, cells[cell].radius);
      }
    }
  }
  for (std::size_t cell = 0; cell < cells.size(); ++cell) {
    cells[cell].radius = std::min(cells[cell].radius, travelled[cell] / 2);
    // Less what the legs between cells charge for crossing it.
    cells[cell].work += travelled[cell] - 2 * tuning::compactness * cells[cell].radius;
  }
}

/// Of a lightest tree over the cells, by Prim's method. Narrow gaps come only from their shapes.
double empty_length(const Problem& problem, std::span<const CoarseNode> cells) {
  std::vector<std::pair<double, CoarseNode>> outside;
  for (const CoarseNode& cell : cells.subspan(1)) {
    outside.emplace_back(INFINITY, cell);
  }
  double length = 0;
  for (CoarseNode last = cells.front(); !outside.empty(); outside.pop_back()) {
    for (auto& [gap, cell] : outside) {
      gap =
          std::min(gap, travel(problem, last.node, cell.node) - 1.3 * (last.radius + cell.radius));
    }
    std::swap(*std::ranges::min_element(outside, {}, &std::pair<double, CoarseNode>::first),
              outside.back());
    length += std::max(outside.back().first, 0.0);
    last = outside.back().second;
  }
  return length;
}

/// Of speed 1, since the matrix holds times. Appends the depots to `nodes`.
Fleet coarse_fleet(const Problem& problem, std::vector<CoarseNode>& nodes) {
  const Fleet& whole = problem.instance().fleet;
  std::map<int, int> depots;
  const auto depot_at = [&](int place) {
    const auto [entry, is_new] =
        depots.emplace(problem.instance_node(place), static_cast<int>(nodes.size()));
    if (is_new) {
      nodes.push_back({entry->first});
    }
    return entry->second;
  };
  Fleet fleet{.salesmen = problem.salesmen(),
              .starts = {},
              .open = whole.open,
              .allow_idle = whole.allow_idle,
              .start_anywhere = whole.start_anywhere,
              .no_depot = whole.no_depot,
              .choose_depot = problem.places() > problem.nodes()};
  for (int salesman = 0; salesman < problem.salesmen(); ++salesman) {
    if (problem.instance_node(problem.start(salesman)) >= 0) {
      fleet.starts.push_back(depot_at(problem.start(salesman)));
    }
    if (problem.instance_node(problem.end(salesman)) >= 0) {
      fleet.ends.push_back(depot_at(problem.end(salesman)));
    }
  }
  for (int depot = problem.nodes(); depot < problem.places(); ++depot) {
    fleet.starts.push_back(depot_at(depot));
  }
  return fleet;
}

/// Gives the cells their pins, and as their demand whichever of load and stops is scarcer.
void add_rules(const Problem& problem, std::span<const int> cell_of, std::size_t nodes,
               Instance& instance) {
  const RouteCost& cost = problem.route_cost();
  std::vector<RouteTotals> totals(nodes);
  instance.fleet.pins.assign(cost.has_pins() ? nodes : 0, -1);
  RouteTotals all;
  for (int city = 0; city < problem.cities(); ++city) {
    totals[cell_of[city]] += cost.visit(city);
    all += cost.visit(city);
    if (cost.owner(city) >= 0) {
      instance.fleet.pins[cell_of[city]] = cost.owner(city);
    }
  }
  if (!cost.has_ceilings()) {
    return;
  }
  RouteTotals room;
  for (int salesman = 0; salesman < problem.salesmen(); ++salesman) {
    room += {.load = cost.salesman(salesman).capacity, .stops = cost.salesman(salesman).max_stops};
  }
  const bool by_load = all.load / room.load > all.stops / room.stops;
  for (const RouteTotals& cell : totals) {
    instance.demand.push_back(by_load ? cell.load : cell.stops);
  }
  for (int salesman = 0; salesman < problem.salesmen(); ++salesman) {
    const RouteCost::Salesman& own = cost.salesman(salesman);
    instance.fleet.capacities.push_back(by_load ? own.capacity : own.max_stops);
  }
}

}  // namespace

bool can_coarsen(const Problem& problem) {
  // The work of a cell is the same for every salesman.
  const RouteCost& cost = problem.route_cost();
  return !cost.paced() && cost.rules() == nullptr && !cost.must_reload() &&
         count_cells(problem) >= 8 * problem.salesmen() &&
         (cost.interlocks() || problem.cities() <= NeighbourLists::most_cities_with_full_lists);
}

std::optional<CoarseInstance> coarsen(const Problem& problem, std::span<const double> weights,
                                      const Solution& guide, Random& random) {
  const std::vector<Position> positions = node_positions(problem);
  const std::vector<Cell> cells = split_into_cells(problem, positions, weights, random);
  CoarseInstance coarse{{}, std::vector<int>(problem.cities())};
  for (int cell = 0; cell < std::ssize(cells); ++cell) {
    for (const int city : cells[cell].cities) {
      coarse.cell_of[city] = cell;
    }
  }
  std::vector<CoarseNode> nodes;
  nodes.reserve(cells.size());
  for (const Cell& cell : cells) {
    nodes.push_back(node_of_cell(problem, positions, cell.cities));
  }
  add_travel(problem, guide, coarse.cell_of, nodes);
  double work = 0;
  for (const CoarseNode& own : nodes) {
    work += own.work;
  }
  if (std::ssize(cells) < count_cells(problem) ||
      (!problem.route_cost().interlocks() &&
       empty_length(problem, nodes) <= tuning::least_empty_share * work)) {
    return std::nullopt;
  }
  coarse.cell_work = work / static_cast<double>(cells.size());
  Instance& instance = coarse.instance;
  instance.metric = Metric::matrix;
  instance.fleet = coarse_fleet(problem, nodes);
  add_rules(problem, coarse.cell_of, nodes.size(), instance);
  for (const CoarseNode& from : nodes) {
    instance.service.push_back(from.work);
    for (const CoarseNode& to : nodes) {
      const double apart = travel(problem, from.node, to.node);
      instance.matrix.push_back(tuning::compactness * apart +
                                (1 - tuning::compactness) *
                                    std::max(apart - (from.radius + to.radius), 0.0));
    }
  }
  return coarse;
}

}  // namespace mtsp
