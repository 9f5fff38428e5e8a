#include "engines/tuned/regrouping.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

#include "engines/tuned/cooling_schedules.hpp"
#include "search/annealer.hpp"
#include "search/construct/geometric_division.hpp"
#include "search/fleet/fleet_construction.hpp"
#include "search/shape.hpp"

namespace mtsp {
namespace {

constexpr int most_route_cities = 100;
constexpr int most_group_cities = 3000;
/// A group is solved in one go, and a run must be able to stop.
constexpr double most_seconds = 0.1;

/// The longest, or one that is nearly as long.
int draw_long_route(const Problem& problem, const Solution& solution, Random& random) {
  const double noise = 0.01 * tradable_length(problem, solution.lengths);
  std::pair<double, int> longest{-INFINITY, 0};
  for (int route = 0; route < solution.routes(); ++route) {
    if (!solution.route(route).empty()) {
      longest = std::max(longest, {solution.lengths[route] + noise * random.exponential(), route});
    }
  }
  return longest.second;
}

/// `first`, and then the routes that pass closest to one or two of its cities.
std::vector<int> draw_group(const Problem& problem, const Solution& solution, int first,
                            Random& random) {
  const std::span<const int> own = solution.route(first);
  const auto draw_city = [&] { return own[random.below(static_cast<int>(own.size()))]; };
  const int one = draw_city();
  const int other = random.chance(0.5) ? draw_city() : one;
  std::vector<std::pair<double, int>> ranked;
  for (int route = 0; route < solution.routes(); ++route) {
    const auto apart = [&](int node) {
      return std::min(problem.cost(node, one), problem.cost(node, other));
    };
    double nearest = apart(problem.start(route));
    const std::span<const int> cities = solution.route(route);
    for (std::size_t stop = 0; stop < cities.size(); stop += 1 + cities.size() / 30) {
      nearest = std::min(nearest, apart(cities[stop]));
    }
    // A route with time to spare can help from farther off.
    const double spare = std::max(solution.lengths[first] - solution.lengths[route], 0.0);
    const double gap = std::max(nearest - 0.3 * spare, 0.0) + problem.spacing();
    ranked.emplace_back(route == first ? 0 : gap * random.log_uniform(1, 3), route);
  }
  std::ranges::sort(ranked);
  const int fewest = 2 + random.below(3);
  const double wanted = random.log_uniform(15, 90) * std::cbrt(problem.salesmen());
  std::vector<int> group;
  std::ptrdiff_t cities = 0;
  for (const auto& [gap, route] : std::span(ranked).first(ranked.size() - 1)) {
    cities += std::ssize(solution.route(route));
    if (cities > most_group_cities ||
        (std::ssize(group) >= fewest && static_cast<double>(cities) > wanted)) {
      break;
    }
    group.push_back(route);
  }
  return group;
}

Solution solve_group(const Problem& group, const Solution& given, double seconds, Random& random,
                     Meter& meter) {
  Annealer annealer(group);
  const bool fresh = random.chance(0.6);
  Solution current =
      fresh ? construct_for_fleet(group, shortest_legs(group), random, meter) : given;
  if (fresh && has_long_routes(group)) {
    annealer.descend(current, meter);
  }
  const double begin = meter.now();
  const Cooling cooling = fresh_cooling(group, begin, begin + 0.85 * seconds, random);
  Solution best = current;
  // Or a reheat would mostly return what it was given.
  best.score.longest = INFINITY;
  annealer.run(cooling, cooling.end, current, best, random, meter);
  const Cooling polish = polish_cooling(meter.now(), begin + seconds, random);
  annealer.run(polish, polish.end, current, best, random, meter);
  return best;
}

/// Gives `salesmen` the `routes`, in that order.
void replace_routes(std::span<const int> salesmen, const Solution& routes, Solution& solution) {
  const Solution old = solution;
  solution.clear();
  for (int salesman = 0; salesman < old.routes(); ++salesman) {
    const auto own = std::ranges::find(salesmen, salesman);
    std::ranges::copy(own == salesmen.end()
                          ? old.route(salesman)
                          : routes.route(static_cast<int>(own - salesmen.begin())),
                      std::back_inserter(solution.cities));
    solution.close_route();
  }
}

}  // namespace

bool gains_from_regrouping(const Problem& problem) {
  constexpr int fewest_salesmen = 8;
  if (problem.roams() || problem.route_cost().balances() ||
      problem.route_cost().needs_whole_routes() || problem.route_cost().interlocks() ||
      !problem.instance().fleet.has_start() || problem.surroundings() != nullptr ||
      problem.salesmen() < fewest_salesmen || problem.cities() < 2 * problem.salesmen() ||
      problem.cities() > most_route_cities * problem.salesmen()) {
    return false;
  }
  const std::vector<double> weights = guess_weights(problem);
  const double work = std::accumulate(weights.begin(), weights.end(), 0.0) / problem.salesmen();
  return work < 0.9 * problem.farthest_trip();
}

bool regroup(const Problem& problem, double seconds, Solution& solution, Random& random,
             Meter& meter) {
  const std::vector<int> salesmen =
      draw_group(problem, solution, draw_long_route(problem, solution, random), random);
  meter.charge(1000 + 10.0 * problem.nodes());
  std::vector<int> cities;
  Solution given;
  for (const int salesman : salesmen) {
    std::ranges::copy(solution.route(salesman), std::back_inserter(cities));
    given.offsets.push_back(static_cast<int>(cities.size()));
  }
  if (salesmen.size() < 2 || cities.size() < salesmen.size() || solution.score.violation > 0) {
    return false;
  }
  given.cities = cities;
  std::ranges::sort(cities);
  const Problem group(problem, cities, salesmen,
                      problem.route_cost().restricted_to(cities, salesmen));
  meter.charge(3000.0 * group.nodes());
  for (int& city : given.cities) {
    city = static_cast<int>(std::ranges::lower_bound(cities, city) - cities.begin());
  }
  given.evaluate(group);
  const double effort = random.log_uniform(15, 60);
  Solution found =
      solve_group(group, given, std::min({seconds, most_seconds, 1e-6 * effort * group.nodes()}),
                  random, meter);
  const double softness = 0.003 * tradable_length(group, given.lengths);
  const auto value = [&](const Solution& one) {
    return smooth_longest(group, one.lengths, softness, 0.02);
  };
  if (found.score.violation > given.score.violation || value(found) >= value(given) * (1 - 1e-9)) {
    return false;
  }
  for (int& city : found.cities) {
    city = cities[city];
  }
  replace_routes(salesmen, found, solution);
  solution.evaluate(problem);
  return true;
}

}  // namespace mtsp
