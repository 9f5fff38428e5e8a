#include "model/merged_stops.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace mtsp {
namespace {

constexpr double least_share_merged = 0.05;
/// With fewer, salesmen may have to share a place so that each has a stop.
constexpr int fewest_places_per_salesman = 4;

/// Whether a matrix makes some of a sample of legs clearly shorter by way of `city`. A second visit
/// to its place may then be of use.
bool is_shortcut(const Problem& problem, int city) {
  constexpr int sampled = 32;
  const int stride = 1 + problem.cities() / sampled;
  for (int from = city % stride; from < problem.cities(); from += stride) {
    for (int to = 0; to < problem.cities(); to += stride) {
      if (problem.cost(from, city) + problem.cost(city, to) < 0.9 * problem.cost(from, to)) {
        return true;
      }
    }
  }
  return false;
}

/// At one place, and without service time.
bool coincide(const Problem& problem, int one, int other) {
  if (problem.position(one) != problem.position(other) || problem.cost(one, other) != 0) {
    return false;
  }
  if (problem.instance().metric != Metric::matrix) {
    return true;
  }
  for (int node = 0; node < problem.places(); ++node) {
    if (problem.cost(one, node) != problem.cost(other, node) ||
        problem.cost(node, one) != problem.cost(node, other)) {
      return false;
    }
  }
  return !is_shortcut(problem, one);
}

/// By city. The cities at a place are consecutive, and it gets a leader for each salesman who has
/// pins there.
std::vector<int> find_leaders(const Problem& problem) {
  const RouteCost& cost = problem.route_cost();
  std::vector<int> leader_of(problem.cities());
  std::vector<int> leaders;
  for (int first = 0, end = 1; first < problem.cities(); first = end++) {
    while (end < problem.cities() && coincide(problem, first, end)) {
      ++end;
    }
    leaders.clear();
    for (const bool pinned : {true, false}) {
      for (int city = first; city < end; ++city) {
        if ((cost.owner(city) >= 0) != pinned) {
          continue;
        }
        const auto found = std::ranges::find_if(
            leaders, [&](int leader) { return cost.admits(cost.owner(leader), city); });
        leader_of[city] = found != leaders.end() ? *found : leaders.emplace_back(city);
      }
    }
  }
  return leader_of;
}

std::vector<int> nodes_of_leaders(const Problem& problem, std::span<const int> leader_of) {
  std::vector<int> nodes;
  for (int city = 0; city < std::ssize(leader_of); ++city) {
    if (leader_of[city] == city) {
      nodes.push_back(problem.instance_node(city));
    }
  }
  return nodes;
}

std::vector<int> chain_places(std::span<const int> leader_of) {
  std::vector<int> next_of(leader_of.size(), -1);
  for (int city = static_cast<int>(leader_of.size()) - 1; city >= 0; --city) {
    if (leader_of[city] != city) {
      next_of[city] = std::exchange(next_of[leader_of[city]], city);
    }
  }
  return next_of;
}

}  // namespace

std::unique_ptr<MergedStops> MergedStops::of(const Problem& stated, const WorkShare& share) {
  if (stated.route_cost().rules() != nullptr || stated.route_cost().has_ceilings() ||
      stated.route_cost().largest_minimum() > 1) {
    return nullptr;
  }
  std::vector<int> leader_of = share.is_root() ? find_leaders(stated) : std::vector<int>{};
  auto places = static_cast<double>(nodes_of_leaders(stated, leader_of).size());
  share.spread(places);
  if (places > (1 - least_share_merged) * stated.cities() ||
      places < fewest_places_per_salesman * stated.salesmen()) {
    return nullptr;
  }
  return std::unique_ptr<MergedStops>(new MergedStops(stated, std::move(leader_of), share));
}

MergedStops::MergedStops(const Problem& stated, std::vector<int> leader_of, const WorkShare& share)
    : stated_(stated),
      leader_of_(std::move(leader_of)),
      next_of_(chain_places(leader_of_)),
      merged_(stated, nodes_of_leaders(stated, leader_of_), share) {
  share.spread(leader_of_, next_of_);
}

Solution MergedStops::expand(const Solution& merged) const {
  Solution stated;
  stated.cities.reserve(stated_.cities());
  for (int route = 0; route < merged.routes(); ++route) {
    for (const int place : merged.route(route)) {
      for (int city = stated_.city_of(merged_.instance_node(place)); city >= 0;
           city = next_of_[city]) {
        stated.cities.push_back(city);
      }
    }
    stated.close_route();
  }
  stated.evaluate(stated_);
  return stated;
}

Solution MergedStops::contract(const Solution& stated) const {
  std::vector<int> order(stated.routes());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](int route) { return stated.route(route).size(); });
  std::vector<std::vector<int>> routes(stated.routes());
  std::vector<bool> taken(merged_.cities());
  for (const int route : order) {
    for (const int city : stated.route(route)) {
      const int leader = leader_of_[city];
      const int place = merged_.city_of(stated_.instance_node(leader));
      if (!taken[place] && (city == leader || stated_.route_cost().admits(route, leader))) {
        taken[place] = true;
        routes[route].push_back(place);
      }
    }
  }
  for (std::vector<int>& route : routes) {
    if (route.empty() && !merged_.allow_idle()) {
      std::vector<int>& fullest = *std::ranges::max_element(routes, {}, &std::vector<int>::size);
      route.push_back(fullest.back());
      fullest.pop_back();
    }
  }
  Solution merged;
  for (const std::vector<int>& route : routes) {
    merged.cities.insert(merged.cities.end(), route.begin(), route.end());
    merged.close_route();
  }
  merged.evaluate(merged_);
  return merged;
}

}  // namespace mtsp
