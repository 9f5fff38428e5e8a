#include "search/decomposition/long_legs.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <queue>
#include <utility>

#include "search/tuning.hpp"

namespace mtsp {
namespace {

class LegSplitter {
 public:
  LegSplitter(const Problem& problem, const FlatRoutes& routes)
      : problem_(problem), routes_(routes), taken_(routes.order.size()), totals_(routes.totals) {}

  /// A leg is named by the position at which it begins.
  [[nodiscard]] bool is_long(int leg) const {
    return routes_.reach[leg + 1] - routes_.reach[leg] >
           tuning::unsplit_leg_spacings * problem_.spacing();
  }
  [[nodiscard]] bool is_taken(int position) const { return taken_[position]; }

  /// Walks along the neighbour lists, and takes cities on the way.
  std::vector<int> take_cities_between(int from, int to) {
    std::vector<int> cities;
    for (int last = from, city = step(from, from, to); city >= 0; city = step(last, city, to)) {
      const int at = routes_.position[city];
      if (travel(last, city) > tuning::split_leg_spacings * problem_.spacing() && may_take(at) &&
          detour(last, city, to) < detour(routes_.order[at - 1], city, routes_.order[at + 1]) &&
          hand_over(city, routes_.route[from])) {
        taken_[at] = true;
        cities.push_back(last = city);
      }
    }
    return cities;
  }

 private:
  [[nodiscard]] double travel(int from, int to) const {
    return problem_.with_travel_distance([=](auto distance) { return distance(from, to); });
  }
  [[nodiscard]] double detour(int before, int city, int after) const {
    return travel(before, city) + travel(city, after) - travel(before, after);
  }

  /// The neighbour of `city` that is nearer to `to`, and nearest to the way there; -1 if none is.
  [[nodiscard]] int step(int from, int city, int to) const {
    const double left = travel(city, to);
    std::pair<double, int> best{INFINITY, -1};
    const auto offer = [&](int near) {
      if (near >= 0 && travel(near, to) < left) {
        best = std::min(best, {detour(from, near, to), near});
      }
    };
    std::ranges::for_each(problem_.neighbours(city), offer, &Neighbour::city);
    if (const auto& octants = problem_.neighbour_lists().octant_lists(); !octants.empty()) {
      std::ranges::for_each(octants[city], offer);
    }
    return best.second;
  }

  /// Its route must keep a city, and the legs that were priced.
  [[nodiscard]] bool may_take(int at) const {
    return !taken_[at - 1] && !taken_[at] && !taken_[at + 1] && !is_long(at - 1) && !is_long(at) &&
           problem_.is_city(routes_.order[at - 1]);
  }

  /// Counts the city as the host's, unless that would break a rule.
  bool hand_over(int city, int host) {
    const RouteCost& cost = problem_.route_cost();
    const int giver = routes_.route[city];
    if (cost.plain() || giver == host) {
      return true;
    }
    const RouteTotals given = totals_[giver] - cost.visit(city);
    const RouteTotals taken = totals_[host] + cost.visit(city);
    if (!cost.admits(host, city) || cost.excess(host, taken) > 0 ||
        cost.shortfall(giver, given.stops) + cost.shortfall(host, taken.stops) > 0) {
      return false;
    }
    totals_[giver] = given;
    totals_[host] = taken;
    return true;
  }

  const Problem& problem_;
  const FlatRoutes& routes_;
  /// By position.
  std::vector<bool> taken_;
  /// By salesman; their lengths are not kept up to date.
  std::vector<RouteTotals> totals_;
};

}  // namespace

std::vector<int> ends_of_long_legs(const Problem& problem, const Solution& solution) {
  const std::size_t count = std::clamp(problem.cities() / 60, 1, 10'000);
  // A heap of the longest so far, each with its index in the genome.
  std::priority_queue<std::pair<double, int>, std::vector<std::pair<double, int>>, std::greater<>>
      longest;
  const std::vector<int>& order = solution.cities;
  std::vector<int> cities;
  problem.with_travel_distance([&](auto distance) {
    for (int route = 0; route < solution.routes(); ++route) {
      for (int stop = solution.offsets[route] + 1; stop < solution.offsets[route + 1]; ++stop) {
        const double leg = distance(order[stop - 1], order[stop]);
        if (longest.size() < count || leg > longest.top().first) {
          longest.emplace(leg, stop);
        }
        if (longest.size() > count) {
          longest.pop();
        }
      }
    }
  });
  for (; !longest.empty(); longest.pop()) {
    const int stop = longest.top().second;
    for (const int end : {order[stop - 1], order[stop]}) {
      cities.push_back(end);
      // A city that a route goes far out of its way for needs legs near it to move into.
      if (10 * longest.size() <= count && problem.salesmen() > 1) {
        std::ranges::transform(problem.neighbours(end), std::back_inserter(cities),
                               &Neighbour::city);
      }
    }
  }
  for (int route = 0; route < solution.routes(); ++route) {
    if (const std::span<const int> stops = solution.route(route);
        !stops.empty() && cities.size() < 7 * count) {
      cities.insert(cities.end(), {stops.front(), stops.back()});
    }
  }
  std::ranges::sort(cities);
  cities.erase(std::unique(cities.begin(), cities.end()), cities.end());
  return cities;
}

bool split_long_legs(const Problem& problem, const FlatRoutes& routes, Random& random,
                     Solution& solution) {
  LegSplitter splitter(problem, routes);
  std::vector<std::pair<int, std::vector<int>>> splits;
  for (int leg = 0; leg + 1 < problem.nodes(); ++leg) {
    if (!splitter.is_long(leg)) {
      continue;
    }
    const int from = routes.order[leg];
    const int to = routes.order[leg + 1];
    const bool forwards = problem.is_city(from) && (!problem.is_city(to) || random.chance(0.5));
    std::vector<int> cities =
        forwards ? splitter.take_cities_between(from, to) : splitter.take_cities_between(to, from);
    if (!forwards) {
      std::ranges::reverse(cities);
    }
    if (!cities.empty()) {
      splits.emplace_back(leg, std::move(cities));
    }
  }
  if (splits.empty()) {
    return false;
  }
  solution.clear();
  auto split = splits.begin();
  for (int position = 0; position < problem.nodes(); ++position) {
    const int node = routes.order[position];
    if (node == problem.end(routes.route[node])) {
      solution.close_route();
    } else if (problem.is_city(node) && !splitter.is_taken(position)) {
      solution.cities.push_back(node);
    }
    if (split != splits.end() && split->first == position) {
      std::ranges::copy(split++->second, std::back_inserter(solution.cities));
    }
  }
  return true;
}

}  // namespace mtsp
