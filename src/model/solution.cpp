#include "model/solution.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <numeric>

#include "model/itinerary.hpp"
#include "model/objective.hpp"
#include "model/routes.hpp"
#include "mtsp/model/error.hpp"

namespace mtsp {
namespace {

void evaluate_for_fleet(const Problem& problem, Solution& solution) {
  const RouteCost& cost = problem.route_cost();
  double violation = 0;
  for (int salesman = 0; salesman < solution.routes(); ++salesman) {
    const std::span<const int> route = solution.route(salesman);
    const Itinerary itinerary = itinerary_of(problem, salesman, route);
    RouteTotals totals = visits_on(problem, route.first(itinerary.served));
    totals.length = problem.offset(salesman) + itinerary.length;
    solution.lengths[salesman] = cost.length(salesman, totals) + itinerary.waiting;
    if (const Rules* rules = cost.rules()) {
      violation += cost.shortfall(salesman, totals.stops);
      for (const int city : route.subspan(itinerary.served)) {
        violation += rules->stop(city).priority;
      }
      continue;
    }
    for (const int city : route) {
      violation += cost.admits(salesman, city) ? 0 : 1;
      violation += cost.reloads() ? cost.excess(salesman, {.load = cost.visit(city).load}) : 0;
    }
    totals.load = cost.reloads() ? 0 : totals.load;
    violation += cost.excess(salesman, totals) + cost.shortfall(salesman, totals.stops);
  }
  solution.score = Score::of(problem, solution.lengths);
  solution.score.violation = violation;
}

std::vector<int> nodes_of(const Problem& problem, int salesman, std::span<const int> route) {
  const Fleet& fleet = problem.instance().fleet;
  const Itinerary itinerary = itinerary_of(problem, salesman, route);
  route = fleet.allow_unserved ? route.first(itinerary.served) : route;
  std::vector<int> nodes;
  if (fleet.has_start()) {
    nodes.push_back(problem.instance_node(itinerary.start));
  }
  auto reload = itinerary.reloads.begin();
  for (int stop = 0; stop < std::ssize(route); ++stop) {
    if (reload != itinerary.reloads.end() && *reload == stop) {
      nodes.push_back(problem.instance_node(itinerary.start));
      ++reload;
    }
    nodes.push_back(problem.instance_node(route[stop]));
  }
  if (problem.instance_node(itinerary.end) >= 0 && !(fleet.no_depot && route.empty())) {
    nodes.push_back(problem.instance_node(itinerary.end));
  }
  return nodes;
}

}  // namespace

std::vector<int> salesmen_of_cities(const Solution& solution) {
  std::vector<int> salesman_of(solution.cities.size());
  for (int salesman = 0; salesman < solution.routes(); ++salesman) {
    for (const int city : solution.route(salesman)) {
      salesman_of[city] = salesman;
    }
  }
  return salesman_of;
}

RouteTotals visits_on(const Problem& problem, std::span<const int> route) {
  RouteTotals totals;
  for (const int city : route) {
    totals += problem.route_cost().visit(city);
  }
  return totals;
}

void Solution::evaluate(const Problem& problem) {
  lengths.resize(routes());
  if (!problem.route_cost().plain()) {
    evaluate_for_fleet(problem, *this);
    return;
  }
  problem.with_distance([&](auto distance) {
    for (int salesman = 0; salesman < routes(); ++salesman) {
      double length = problem.offset(salesman);
      int last = problem.start(salesman);
      for (const int city : route(salesman)) {
        length += distance(last, city);
        last = city;
      }
      lengths[salesman] = length + distance(last, problem.end(salesman));
    }
  });
  score = Score::of(problem, lengths);
}

bool Score::better_than(const Score& other) const {
  // 1 if the first is clearly less, -1 if the second is.
  const auto lead = [](double own, double others) {
    constexpr double below = 1 - 1e-12;
    return own < others * below ? 1 : own * below <= others ? 0 : -1;
  };
  int ahead = lead(violation, other.violation);
  ahead = ahead != 0 ? ahead : lead(longest, other.longest);
  for (std::size_t rank = 0;
       ahead == 0 && rank < std::min(runners_up.size(), other.runners_up.size()); ++rank) {
    ahead = lead(runners_up[rank], other.runners_up[rank]);
  }
  return (ahead != 0 ? ahead : lead(total, other.total)) > 0;
}

double Score::headline() const {
  double fourth_powers = 0;
  for (const double length : runners_up) {
    fourth_powers += (length * length) * (length * length);
  }
  return (longest + 1e-3 * std::sqrt(std::sqrt(fourth_powers))) * (1 + violation);
}

Score Score::of(const Problem& problem, std::span<const double> lengths) {
  Score score;
  for (const double length : lengths) {
    score.longest = std::max(score.longest, length);
    score.total += length;
  }
  if (const Surroundings* region = problem.surroundings()) {
    score.longest = smooth_longest(problem, lengths, region->softness, region->base);
  } else if (problem.route_cost().balances()) {
    score.runners_up.assign(lengths.begin(), lengths.end());
    std::ranges::sort(score.runners_up, std::greater{});
    score.runners_up.erase(score.runners_up.begin());
  }
  return score;
}

Score Score::of(const Instance& instance, const Result& result) {
  const Fleet& fleet = instance.fleet;
  const std::vector<double>& priority = instance.priority;
  const double all =
      priority.empty() ? instance.size() : std::accumulate(priority.begin(), priority.end(), 1.0);
  double least = fleet.allow_unserved && priority.empty() ? 1 : all;
  for (const double one : priority) {
    least = fleet.allow_unserved && one > 0 ? std::min(least, one) : least;
  }
  Score score{result.longest(), result.total(), static_cast<double>(result.violations.size())};
  for (const UnservedStop& stop : result.unserved) {
    score.violation += 0.5 * (priority.empty() ? 1 : priority[stop.node]) / all;
  }
  for (int salesman = 0; salesman < std::ssize(result.routes); ++salesman) {
    const Route& route = result.routes[salesman];
    if (fleet.tie_break == TieBreak::balance) {
      score.runners_up.push_back(route.length);
    }
    if (fleet.fewest && count_stops(fleet, salesman, route.nodes) > 0) {
      score.violation += 0.25 * least / all / fleet.salesmen;
    }
  }
  std::ranges::sort(score.runners_up, std::greater{});
  return score;
}

bool is_valid(const Problem& problem, const Solution& solution) {
  if (solution.routes() != problem.salesmen() || solution.offsets.front() != 0 ||
      solution.offsets.back() != problem.cities() ||
      solution.cities.size() != static_cast<std::size_t>(problem.cities())) {
    return false;
  }
  for (int salesman = 0; salesman < solution.routes(); ++salesman) {
    const int first = solution.offsets[salesman];
    const int next = solution.offsets[salesman + 1];
    if (next < first || (next == first && !problem.allow_idle())) {
      return false;
    }
  }
  std::vector<bool> seen(problem.cities());
  for (const int city : solution.cities) {
    if (city < 0 || city >= problem.cities() || seen[city]) {
      return false;
    }
    seen[city] = true;
  }
  return true;
}

std::vector<Route> to_routes(const Problem& problem, const Solution& solution) {
  std::vector<Route> routes(solution.routes());
  for (int salesman = 0; salesman < solution.routes(); ++salesman) {
    routes[salesman].nodes = nodes_of(problem, salesman, solution.route(salesman));
  }
  measure_routes(problem.instance(), routes);
  return routes;
}

Solution from_routes(const Problem& problem, const std::vector<Route>& routes) {
  if (const auto fault = find_route_fault(problem.instance(), routes)) {
    throw InputError(*fault);
  }
  Solution solution;
  std::vector<bool> listed(problem.cities());
  for (const Route& route : routes) {
    for (const int node : visits_of(problem.instance().fleet, solution.routes(), route.nodes)) {
      if (problem.city_of(node) >= 0) {
        solution.cities.push_back(problem.city_of(node));
        listed[problem.city_of(node)] = true;
      }
    }
    solution.close_route();
  }
  for (int city = 0; city < problem.cities(); ++city) {
    if (!listed[city]) {
      solution.cities.push_back(city);
      ++solution.offsets.back();
    }
  }
  solution.evaluate(problem);
  return solution;
}

}  // namespace mtsp
