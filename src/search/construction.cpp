#include "search/construction.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <utility>
#include <vector>

#include "model/metrics.hpp"

namespace mtsp {
namespace {

/// Closes `path` into a loop and opens it where the salesman's terminals fit best.
void append_route(const Problem& problem, const std::vector<int>& path, Solution& solution) {
  const int salesman = solution.routes();
  std::size_t best_first = 0;
  double best_cost = INFINITY;
  for (std::size_t first = 0; first < path.size(); ++first) {
    const int last = path[(first == 0 ? path.size() : first) - 1];
    const double cost = problem.cost(problem.start(salesman), path[first]) +
                        problem.cost(last, problem.end(salesman)) - problem.cost(last, path[first]);
    if (cost < best_cost) {
      best_cost = cost;
      best_first = first;
    }
  }
  std::rotate_copy(path.begin(), path.begin() + best_first, path.end(),
                   std::back_inserter(solution.cities));
  solution.close_route();
}

Solution route_groups(const Problem& problem, std::span<const RankedLeg> legs,
                      std::span<const int> salesman_of, Meter& meter) {
  meter.charge(200.0 * problem.nodes());
  Solution solution;
  for (const std::vector<int>& path :
       greedy_paths(problem, legs, salesman_of, problem.salesmen())) {
    append_route(problem, path, solution);
  }
  solution.evaluate(problem);
  return solution;
}

std::vector<int> order_by_tour(const Problem& problem, std::span<const RankedLeg> legs,
                               Random& random) {
  std::vector<int> tour =
      std::move(greedy_paths(problem, legs, std::vector<int>(problem.cities()), 1).front());
  std::rotate(tour.begin(), tour.begin() + random.below(problem.cities()), tour.end());
  return tour;
}

/// The wedges bend by a random amount, which varies the arrangement of routes.
std::vector<int> order_by_angle(const Problem& problem, Random& random) {
  constexpr double turn = 2 * std::numbers::pi;
  const auto point_of = [&](int node) {
    return problem.instance().points[problem.instance_node(node)];
  };
  const Point depot = point_of(problem.start(0));
  const auto radius_of = [&](int city) {
    return std::hypot(point_of(city).x - depot.x, point_of(city).y - depot.y);
  };
  double radius = 1e-300;
  for (int city = 0; city < problem.cities(); ++city) {
    radius = std::max(radius, radius_of(city));
  }
  const double bend = 0.15 * (random.uniform() - random.uniform()) / radius;
  std::vector<std::pair<double, int>> angles;
  for (int city = 0; city < problem.cities(); ++city) {
    const double angle = std::atan2(point_of(city).y - depot.y, point_of(city).x - depot.x);
    angles.emplace_back(std::fmod(angle + bend * radius_of(city) + 2 * turn, turn), city);
  }
  std::ranges::sort(angles);
  // A wedge must not straddle a wide empty angle, as around a depot at the edge.
  std::size_t first = random.below(problem.cities());
  double widest = turn / 8;
  for (std::size_t rank = 0; rank < angles.size(); ++rank) {
    const double before = rank == 0 ? angles.back().first - turn : angles[rank - 1].first;
    if (angles[rank].first - before > widest) {
      widest = angles[rank].first - before;
      first = rank;
    }
  }
  std::vector<int> order;
  for (std::size_t rank = 0; rank < angles.size(); ++rank) {
    order.push_back(angles[(first + rank) % angles.size()].second);
  }
  return order;
}

/// Cuts `order` into one part per salesman, of about equal weight and, if it can, not empty.
std::vector<int> cut_evenly(const Problem& problem, std::span<const int> order,
                            std::span<const double> weights) {
  std::vector<int> part_of(order.size());
  double weight_left = std::accumulate(weights.begin(), weights.end(), 0.0);
  std::size_t next = 0;
  for (int part = 0; part < problem.salesmen(); ++part) {
    const std::size_t later = problem.salesmen() - part - 1;
    const double weight_for_later =
        weight_left * static_cast<double>(later) / static_cast<double>(later + 1);
    for (bool first = true;
         next < order.size() &&
         (first || later == 0 || (weight_left > weight_for_later && order.size() - next > later));
         first = false) {
      weight_left -= weights[order[next]];
      part_of[order[next++]] = part;
    }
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
    std::swap(free.front(),
              *std::ranges::min_element(
                  free.first(std::min(free.size(), most_compared)), {}, [&](int salesman) {
                    return problem.cost(problem.start(salesman), sample[part]) +
                           problem.cost(sample[part], problem.end(salesman));
                  }));
  }
  for (int& part : part_of) {
    part = salesman_of[part];
  }
}

}  // namespace

Solution construct(const Problem& problem, std::span<const RankedLeg> legs, Random& random,
                   Meter& meter) {
  const bool sectors = (problem.cities() > 10000 || !random.chance(0.15)) &&
                       problem.uniform_fleet() && problem.instance().metric != Metric::matrix;
  const std::vector<int> order =
      sectors ? order_by_angle(problem, random) : order_by_tour(problem, legs, random);
  // A city's weight is its guessed share of its route's length; each pass corrects the guesses.
  std::vector<double> weights(problem.cities(), 1);
  Solution best;
  for (int pass = 0; pass < (problem.salesmen() > 1 ? 3 : 1); ++pass) {
    std::vector<int> salesman_of = cut_evenly(problem, order, weights);
    if (!problem.uniform_fleet()) {
      match_salesmen(problem, salesman_of);
    }
    Solution solution = route_groups(problem, legs, salesman_of, meter);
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
                     Meter& meter) {
  std::vector<int> salesman_of(problem.cities());
  for (int salesman = 0; salesman < guide.routes(); ++salesman) {
    for (const int city : guide.route(salesman)) {
      salesman_of[city] = salesman;
    }
  }
  return route_groups(problem, legs, salesman_of, meter);
}

}  // namespace mtsp
