#include "search/decomposition/region.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "model/radix_sort.hpp"
#include "model/renumbering.hpp"

namespace mtsp {
namespace {

constexpr std::size_t fewest_cities = 8;

/// Sorts the cities along the routes, and drops those with no leg to another or to a terminal.
void keep_movable(const Problem& whole, const RouteView& routes, std::vector<int>& cities) {
  std::vector<int> positions(cities.size());
  std::ranges::transform(cities, positions.begin(),
                         [&](int city) { return routes.position[city]; });
  std::ranges::sort(positions);
  cities.clear();
  for (auto at = positions.begin(); at != positions.end(); ++at) {
    if ((at != positions.begin() && at[-1] == *at - 1) ||
        (at + 1 != positions.end() && at[1] == *at + 1) || !whole.is_city(routes.order[*at - 1]) ||
        !whole.is_city(routes.order[*at + 1])) {
      cities.push_back(routes.order[*at]);
    }
  }
}

std::vector<int> sorted(std::vector<int> cities) {
  radix_sort(cities, std::bit_width(static_cast<unsigned>(std::ranges::max(cities))),
             [](int city) { return static_cast<unsigned>(city); });
  return cities;
}

}  // namespace

std::unique_ptr<Region> Region::cut(const Problem& whole, const RouteView& routes,
                                    std::vector<int> cities, std::span<const int> idle_routes,
                                    double phase) {
  keep_movable(whole, routes, cities);
  if (cities.size() < fewest_cities) {
    return nullptr;
  }
  std::vector<int> salesmen(idle_routes.begin(), idle_routes.end());
  for (const int city : cities) {
    if (salesmen.empty() || salesmen.back() != routes.route[city]) {
      salesmen.push_back(routes.route[city]);
    }
  }
  std::ranges::sort(salesmen);
  return std::unique_ptr<Region>(new Region(whole, routes, cities, std::move(salesmen), phase));
}

Region::Region(const Problem& whole, const RouteView& routes, const std::vector<int>& cities,
               std::vector<int> salesmen, double phase)
    : salesmen_(std::move(salesmen)),
      whole_node_(sorted(cities)),
      problem_(whole, whole_node_, salesmen_,
               whole.route_cost().restricted_to(
                   whole_node_, salesmen_, share_limits(whole, routes, cities, salesmen_, phase)),
               Surroundings{std::vector<double>(salesmen_.size())}) {
  const Renumbering own_number(whole_node_);
  whole_node_.resize(problem_.nodes());
  outside_.assign(problem_.nodes(), -1);
  std::size_t next = 0;
  for (int salesman = 0; salesman < problem_.salesmen(); ++salesman) {
    int last = problem_.start(salesman);
    whole_node_[last] = whole.start(salesmen_[salesman]);
    const auto append = [&](int node, int whole_node) {
      const int from = routes.position[whole_node_[last]];
      const int to = routes.position[whole_node];
      if (to != from + 1) {
        problem_.fix_leg(last, node);
        outside_[last] = routes.order[from + 1];
        outside_[node] = routes.order[to - 1];
      }
      whole_node_[node] = whole_node;
      last = node;
    };
    for (; next < cities.size() && routes.route[cities[next]] == salesmen_[salesman]; ++next) {
      solution_.cities.push_back(own_number(cities[next]));
      append(solution_.cities.back(), cities[next]);
    }
    append(problem_.end(salesman), whole.end(salesmen_[salesman]));
    solution_.close_route();
  }
  solution_.evaluate(problem_);
}

void Region::set_objective(std::span<const double> excess, double softness, double base) {
  const double level = problem_.spacing() * problem_.cities() / problem_.salesmen();
  Surroundings surroundings{{}, softness, base};
  for (int salesman = 0; salesman < problem_.salesmen(); ++salesman) {
    const double added = level + excess[salesman] - solution_.lengths[salesman];
    surroundings.offsets.push_back(problem_.offset(salesman) +
                                   added * problem_.route_cost().speed(salesman));
  }
  problem_.set_surroundings(std::move(surroundings));
  solution_.evaluate(problem_);
}

void Region::set_prices(const Problem& whole, const LimitPrices& prices) {
  const double scale = whole.spacing() / problem_.spacing();
  for (const int salesman :
       std::span(salesmen_).first(prices.stops.empty() ? 0 : salesmen_.size())) {
    solution_.prices.loads.push_back(scale * prices.loads[salesman]);
    solution_.prices.stops.push_back(scale * prices.stops[salesman]);
  }
}

std::vector<NodeLinks> Region::links_of(const Solution& solution) const {
  std::vector<NodeLinks> links(problem_.nodes());
  std::ptrdiff_t fixed_ends = 0;
  for (int salesman = 0; salesman < problem_.salesmen(); ++salesman) {
    int last = problem_.start(salesman);
    links[last] = {whole_node_[last], salesmen_[salesman], {-1, -1}};
    const auto append = [&](int node) {
      const bool fixed = problem_.is_fixed(last, node);
      fixed_ends += fixed ? 2 : 0;
      links[last].links[1] = fixed ? outside_[last] : whole_node_[node];
      links[node] = {
          whole_node_[node], salesmen_[salesman], {fixed ? outside_[node] : whole_node_[last], -1}};
      last = node;
    };
    std::ranges::for_each(solution.route(salesman), append);
    append(problem_.end(salesman));
  }
  if (fixed_ends != problem_.nodes() - std::ranges::count(outside_, -1)) {
    throw std::logic_error("the search of a region has dropped a fixed leg");
  }
  return links;
}

RegionChanges Region::changes_to(const Solution& other) const {
  RegionChanges changes;
  const double mended = solution_.score.violation - other.score.violation;
  changes.gain = (solution_.score.longest - other.score.longest) * other.routes() +
                 mended * LimitPrices::prohibitive * problem_.spacing();
  const std::vector<NodeLinks> before = links_of(solution_);
  for (std::size_t node = 0; const NodeLinks& after : links_of(other)) {
    const NodeLinks& old = before[node++];
    const bool turned =
        !problem_.directed() && after.links == std::array{old.links[1], old.links[0]};
    if (after.route != old.route || (after.links != old.links && !turned)) {
      changes.nodes.push_back(after);
    }
  }
  return changes;
}

std::vector<LegSwap> Region::leg_swaps(const Solution& other, double dearest, int most) const {
  std::vector<LegSwap> swaps = find_leg_swaps(problem_, other, dearest, most);
  for (LegSwap& swap : swaps) {
    for (int* city : {&swap.from, &swap.to, &swap.other_from, &swap.other_to}) {
      *city = whole_node_[*city];
    }
  }
  return swaps;
}

}  // namespace mtsp
