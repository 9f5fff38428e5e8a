#include "model/reach.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <tuple>
#include <utility>

#include "model/missing_links.hpp"
#include "model/routes.hpp"

namespace mtsp {
namespace {

/// Distances that are measured at most, unless a matrix has more entries.
constexpr double most_legs_measured = 2e7;
constexpr std::size_t most_nodes_for_all_pairs = 250;

/// Distances to and from sets of terminals, by way of any other nodes where that can be shorter.
class Ways {
 public:
  explicit Ways(const Instance& instance)
      : instance_(instance), missing_(find_missing_links(instance).threshold) {}

  /// By node, from the nearest of `terminals` or, if not `outward`, to it. 0 if there is none.
  [[nodiscard]] std::vector<double> operator()(const std::vector<int>& terminals,
                                               bool outward) const {
    const int nodes = instance_.size();
    std::vector<double> ways(nodes, terminals.empty() ? 0 : INFINITY);
    const auto relax = [&](int via, int node) {
      const double leg = outward ? instance_.distance(via, node) : instance_.distance(node, via);
      ways[node] = leg < missing_ ? std::min(ways[node], ways[via] + leg) : ways[node];
    };
    for (const int terminal : terminals) {
      ways[terminal] = 0;
      for (int node = 0; node < nodes; ++node) {
        relax(terminal, node);
      }
    }
    std::vector<int> open;
    if (!terminals.empty() && may_have_shortcuts(instance_)) {
      open = city_nodes(instance_);
    }
    // Dijkstra's algorithm. A route passes no terminal but its own start.
    if (!outward && instance_.fleet.reload && !open.empty()) {
      open.insert(open.end(), instance_.fleet.starts.begin(), instance_.fleet.starts.end());
    }
    while (!open.empty()) {
      std::swap(*std::ranges::min_element(open, {}, [&](int node) { return ways[node]; }),
                open.back());
      const int settled = open.back();
      open.pop_back();
      for (const int node : open) {
        relax(settled, node);
      }
    }
    return ways;
  }

 private:
  const Instance& instance_;
  double missing_;
};

std::vector<double> floyd_warshall(const Instance& instance) {
  const int nodes = instance.size();
  const double missing = find_missing_links(instance).threshold;
  std::vector<double> ways;
  for (int cell = 0; cell < nodes * nodes; ++cell) {
    const double leg = instance.distance(cell / nodes, cell % nodes);
    ways.push_back(leg < missing ? leg : INFINITY);
  }
  for (int via = 0; via < nodes; ++via) {
    for (int from = 0; from < nodes; ++from) {
      const double first = ways[from * nodes + via];
      for (int to = 0; to < nodes; ++to) {
        ways[from * nodes + to] = std::min(ways[from * nodes + to], first + ways[via * nodes + to]);
      }
    }
  }
  return ways;
}

/// Salesmen who start at one of `starts` and end at one of `ends`.
struct Team {
  std::vector<int> starts;
  std::vector<int> ends;
  std::vector<int> salesmen;
};

std::vector<Team> teams_by_terminals(const Fleet& fleet) {
  std::map<std::tuple<int, int, bool>, std::vector<int>> by_terminals;
  for (int salesman = 0; salesman < fleet.salesmen; ++salesman) {
    by_terminals[{fleet.start_of(salesman), fleet.end_of(salesman), fleet.is_open(salesman)}]
        .push_back(salesman);
  }
  const auto listed = [](int node) { return node < 0 ? std::vector<int>{} : std::vector{node}; };
  std::vector<Team> teams;
  for (auto& [terminals, salesmen] : by_terminals) {
    const auto [start, end, open] = terminals;
    Team& team = teams.emplace_back(Team{listed(start), listed(end), std::move(salesmen)});
    if (fleet.choose_depot) {
      team.starts = fleet.starts;
      team.ends = open || !fleet.ends.empty() ? team.ends : fleet.starts;
    }
  }
  return teams;
}

Team united(const std::vector<Team>& teams) {
  Team all;
  for (const Team& team : teams) {
    all.starts.insert(all.starts.end(), team.starts.begin(), team.starts.end());
    all.ends.insert(all.ends.end(), team.ends.begin(), team.ends.end());
    all.salesmen.insert(all.salesmen.end(), team.salesmen.begin(), team.salesmen.end());
  }
  if (std::ranges::any_of(teams, [](const Team& team) { return team.ends.empty(); })) {
    all.ends.clear();
  }
  return all;
}

/// Lowers each of `visits` to what the team needs, where one of them may go.
void offer_visits(const Instance& instance, const Ways& ways, const Team& team,
                  std::vector<double>& visits) {
  const Fleet& fleet = instance.fleet;
  const std::vector<double> outward = ways(team.starts, true);
  const std::vector<double> homeward = ways(team.ends, false);
  std::vector<bool> member(fleet.salesmen);
  double top_speed = 0;
  for (const int salesman : team.salesmen) {
    member[salesman] = true;
    top_speed =
        std::max(top_speed, fleet.max_stops_of(salesman) > 0 ? fleet.speed_of(salesman) : 0);
  }
  for (int node = 0; top_speed > 0 && node < instance.size(); ++node) {
    const int owner = fleet.pins.empty() ? -1 : fleet.pins[node];
    if (owner < 0 || member[owner]) {
      const double speed = owner < 0 ? top_speed : fleet.speed_of(owner);
      visits[node] = std::min(visits[node], (outward[node] + homeward[node]) / speed);
    }
  }
}

}  // namespace

bool may_have_shortcuts(const Instance& instance) {
  switch (instance.metric) {
    case Metric::euclidean:
    case Metric::manhattan:
    case Metric::maximum:
      return instance.rounded;
    case Metric::xray1:
    case Metric::xray2:
    case Metric::matrix:
      return true;
    default:
      // Rounding up, as CEIL_2D, ATT, GEO and GEOM do, keeps the triangle inequality.
      return false;
  }
}

ShortestWays::ShortestWays(const Instance& instance)
    : instance_(instance), direct_(!may_have_shortcuts(instance)) {
  const Fleet& fleet = instance.fleet;
  const double legs = std::pow(instance.size(), 2);
  if (direct_ || (instance.metric != Metric::matrix && 2 * legs > most_legs_measured)) {
    return;
  }
  const Ways ways(instance);
  const auto measure = [&](const std::vector<int>& listed, bool outward, Table& table) {
    const std::set<int> terminals(listed.begin(), listed.end());
    if (2 * legs * static_cast<double>(terminals.size()) > most_legs_measured) {
      table[-1] = ways({terminals.begin(), terminals.end()}, outward);
      return;
    }
    for (const int terminal : terminals) {
      table[terminal] = ways({terminal}, outward);
    }
  };
  const std::vector<int> starts = fleet.has_start() ? fleet.starts : std::vector<int>{};
  measure(starts, true, outward_);
  measure(fleet.ends.empty() ? starts : fleet.ends, false, homeward_);
}

double ShortestWays::look_up(const Table& table, int terminal, int city) {
  return table.empty() ? 0 : table.at(table.contains(-1) ? -1 : terminal)[city];
}

double ShortestWays::out(int start, int city) const {
  return start < 0 ? 0 : direct_ ? instance_.distance(start, city) : look_up(outward_, start, city);
}

double ShortestWays::home(int city, int end) const {
  return end < 0 ? 0 : direct_ ? instance_.distance(city, end) : look_up(homeward_, end, city);
}

double ShortestWays::between(int from, int to) {
  if (direct_) {
    return instance_.distance(from, to);
  }
  const std::size_t nodes = instance_.size();
  if (nodes > most_nodes_for_all_pairs) {
    return 0;
  }
  if (all_pairs_.empty()) {
    all_pairs_ = floyd_warshall(instance_);
  }
  return all_pairs_[from * nodes + to];
}

std::vector<double> shortest_visits(const Instance& instance) {
  const double nodes = instance.size();
  std::vector<Team> teams = teams_by_terminals(instance.fleet);
  const auto work = [&] {
    double legs = 0;
    for (const Team& team : teams) {
      legs += nodes * (static_cast<double>(team.starts.size() + team.ends.size()) +
                       (may_have_shortcuts(instance) ? nodes : 0));
    }
    return legs;
  };
  if (work() > most_legs_measured) {
    teams = {united(teams)};
  }
  std::vector<double> visits(instance.size());
  if (instance.metric != Metric::matrix && work() > most_legs_measured + 2 * nodes) {
    return visits;
  }
  std::vector<double> travel(instance.size(), INFINITY);
  const Ways ways(instance);
  for (const Team& team : teams) {
    offer_visits(instance, ways, team, travel);
  }
  for (const int city : city_nodes(instance)) {
    visits[city] = travel[city] + (instance.service.empty() ? 0 : instance.service[city]);
  }
  return visits;
}

std::vector<int> unreachable_cities(const Instance& instance) {
  const std::vector<double> visits = shortest_visits(instance);
  std::vector<int> cities = city_nodes(instance);
  std::erase_if(cities, [&](int city) { return std::isfinite(visits[city]); });
  return cities;
}

}  // namespace mtsp
