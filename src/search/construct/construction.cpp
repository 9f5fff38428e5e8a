#include "search/construct/construction.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

#include "search/construct/city_order.hpp"

namespace mtsp {
namespace {

/// Closes `path` into a loop and opens it where the salesman's terminals fit best, or where fixed
/// legs to them demand.
void append_route(const Problem& problem, std::vector<int> path, Solution& solution) {
  const int start = problem.start(solution.routes());
  const int end = problem.end(solution.routes());
  const auto may_join = [&](int terminal, int city) {
    return problem.fixed_partner(terminal) < 0 || problem.is_fixed(terminal, city);
  };
  const auto best_opening = [&] {
    std::pair<double, std::size_t> best{INFINITY, 0};
    for (std::size_t first = 0; first < path.size(); ++first) {
      const int last = path[(first == 0 ? path.size() : first) - 1];
      if (may_join(start, path[first]) && may_join(end, last) &&
          !problem.is_fixed(last, path[first])) {
        best = std::min(best, {problem.cost(start, path[first]) + problem.cost(last, end) -
                                   problem.cost(last, path[first]),
                               first});
      }
    }
    return best;
  };
  auto [cost, first] = best_opening();
  if (cost == INFINITY && problem.symmetric()) {
    std::ranges::reverse(path);
    first = best_opening().second;
  }
  std::rotate_copy(path.begin(), path.begin() + first, path.end(),
                   std::back_inserter(solution.cities));
  solution.close_route();
}

/// The fixed legs between cities, and one from a route's last city to its first where both are tied
/// to its terminals.
std::vector<RankedLeg> forced_legs(const Problem& problem, const Solution& guide) {
  std::vector<RankedLeg> legs;
  for (int salesman = 0; salesman < guide.routes(); ++salesman) {
    const std::span<const int> route = guide.route(salesman);
    for (std::size_t stop = 1; stop < route.size(); ++stop) {
      if (problem.is_fixed(route[stop - 1], route[stop])) {
        legs.push_back({0, route[stop - 1], route[stop]});
      }
    }
    if (problem.fixed_partner(problem.start(salesman)) >= 0 &&
        problem.fixed_partner(problem.end(salesman)) >= 0) {
      legs.push_back({0, route.back(), route.front()});
    }
  }
  return legs;
}

Solution route_groups(const Problem& problem, std::span<const RankedLeg> legs,
                      std::span<const int> salesman_of, Random& random, Meter& meter,
                      std::span<const RankedLeg> forced = {}) {
  meter.charge(200.0 * problem.nodes());
  Solution solution;
  for (std::vector<int>& path :
       greedy_paths(problem, legs, salesman_of, problem.salesmen(), random, forced)) {
    append_route(problem, std::move(path), solution);
  }
  solution.evaluate(problem);
  return solution;
}

/// Cuts `order` into one part per salesman, of about equal weight and, if it can, not empty.
std::vector<int> cut_evenly(const Problem& problem, std::span<const int> order,
                            std::span<const double> weights) {
  std::vector<int> part_of(order.size(), problem.salesmen() - 1);
  double weight_left = std::accumulate(weights.begin(), weights.end(), 0.0);
  auto next = order.begin();
  for (int later = problem.salesmen() - 1; later > 0 && next != order.end(); --later) {
    const double weight_for_later = weight_left * later / (later + 1);
    do {
      weight_left -= weights[*next];
      part_of[*next++] = problem.salesmen() - 1 - later;
    } while (weight_left > weight_for_later && order.end() - next > later);
  }
  return part_of;
}

/// Renames the parts, giving each in turn to the nearest salesman who has none.
void match_salesmen(const Problem& problem, std::vector<int>& part_of) {
  constexpr std::size_t most_compared = 1000;
  std::vector<int> sample(problem.salesmen());
  for (int city = 0; city < problem.cities(); ++city) {
    sample[part_of[city]] = city;
  }
  std::vector<int> salesman_of(problem.salesmen());
  std::iota(salesman_of.begin(), salesman_of.end(), 0);
  for (int part = 0; part < problem.salesmen(); ++part) {
    const std::span<int> free = std::span(salesman_of).subspan(part);
    const auto trip = [&](int salesman) {
      return problem.cost(problem.start(salesman), sample[part]) +
             problem.cost(sample[part], problem.end(salesman));
    };
    const std::span<int> compared = free.first(std::min(free.size(), most_compared));
    std::swap(free.front(), *std::ranges::min_element(compared, {}, trip));
  }
  for (int& part : part_of) {
    part = salesman_of[part];
  }
}

}  // namespace

Solution construct(const Problem& problem, std::span<const RankedLeg> legs, Random& random,
                   Meter& meter) {
  if (problem.salesmen() == 1) {
    return route_groups(problem, legs, std::vector<int>(problem.cities()), random, meter);
  }
  const std::vector<int> order = draw_city_order(problem, legs, random);
  // A city's weight is its guessed share of its route's length; each pass corrects the guesses.
  std::vector<double> weights(problem.cities(), 0.1 * problem.spacing());
  for (int city = 0; city < problem.cities(); ++city) {
    const std::span<const Neighbour> near = problem.neighbours(city);
    for (const Neighbour& other : near.first(std::min<std::size_t>(near.size(), 3))) {
      weights[city] += other.cost / 3;
    }
  }
  // On long routes the guesses are better than what the luck of a greedy path would make of them.
  const int passes = problem.cities() > 1000 * problem.salesmen() ||
                             problem.cities() > NeighbourLists::most_cities_with_full_lists
                         ? 1
                         : 3;
  Solution best;
  for (int pass = 0; pass < passes; ++pass) {
    std::vector<int> salesman_of = cut_evenly(problem, order, weights);
    if (!problem.uniform_fleet()) {
      match_salesmen(problem, salesman_of);
    }
    Solution solution = route_groups(problem, legs, salesman_of, random, meter);
    for (int salesman = 0; salesman < problem.salesmen(); ++salesman) {
      const std::span<const int> route = solution.route(salesman);
      double sum = 0;
      for (const int city : route) {
        sum += weights[city];
      }
      for (const int city : route) {
        weights[city] *= (solution.lengths[salesman] + problem.spacing()) / sum;
      }
    }
    if (pass == 0 || solution.score.better_than(best.score)) {
      best = std::move(solution);
    }
  }
  return best;
}

Solution reconstruct(const Problem& problem, std::span<const RankedLeg> legs, const Solution& guide,
                     Random& random, Meter& meter) {
  std::vector<int> salesman_of(problem.cities());
  for (int salesman = 0; salesman < guide.routes(); ++salesman) {
    for (const int city : guide.route(salesman)) {
      salesman_of[city] = salesman;
    }
  }
  Solution solution =
      route_groups(problem, legs, salesman_of, random, meter, forced_legs(problem, guide));
  solution.multipliers = guide.multipliers;
  return solution;
}

}  // namespace mtsp
