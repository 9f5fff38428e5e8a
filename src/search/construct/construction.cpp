#include "search/construct/construction.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "search/annealer.hpp"
#include "search/construct/coarse_instance.hpp"
#include "search/construct/geometric_division.hpp"
#include "search/construct/group_routes.hpp"
#include "search/fleet/repair.hpp"
#include "search/tuning.hpp"

namespace mtsp {
namespace {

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

/// As an anneal of the coarse instance divides its cells.
Solution construct_from_coarse(const Problem& problem, const CoarseInstance& coarse,
                               std::span<const RankedLeg> legs, Random& random, Meter& meter) {
  const Problem cells(coarse.instance);
  // Counted, so that every rank finds the same.
  Meter own = Meter::counting(0);
  Solution current = divide_by_geometry(cells, shortest_legs(cells), random, own).solution;
  match_pins(cells, current);
  Solution best = current;
  const double seconds = std::min({10e-6 * problem.cities(), 200e-6 * cells.cities(), 0.2});
  const double heat = coarse.cell_work / cells.spacing();
  const Cooling cooling{{.temperature = 0.5 * heat, .softness = 0.5, .base = 0.1},
                        {.temperature = 0.02 * heat, .softness = 0.015, .base = 0.03},
                        own.now(),
                        own.now() + seconds};
  Annealer(cells).run(cooling, cooling.end, current, best, random, own);
  meter.charge(1e9 * own.now());
  std::vector<int> salesman_of_cell(cells.cities());
  for (int salesman = 0; salesman < cells.salesmen(); ++salesman) {
    for (const int cell : current.route(salesman)) {
      salesman_of_cell[cells.instance_node(cell)] = salesman;
    }
  }
  std::vector<int> salesman_of(problem.cities());
  std::ranges::transform(coarse.cell_of, salesman_of.begin(),
                         [&](int cell) { return salesman_of_cell[cell]; });
  Solution solution = route_groups(problem, legs, salesman_of, random, meter);
  solution.multipliers = current.multipliers;
  return solution;
}

}  // namespace

Solution construct(const Problem& problem, std::span<const RankedLeg> legs, Random& random,
                   Meter& meter) {
  if (problem.salesmen() == 1) {
    return route_groups(problem, legs, std::vector<int>(problem.cities()), random, meter);
  }
  Division division = divide_by_geometry(problem, legs, random, meter);
  Solution& best = division.solution;
  match_pins(problem, best);
  if (division.in_towns || !can_coarsen(problem) ||
      (problem.cities() < fewest_cities_in_large_problem &&
       random.chance(tuning::geometry_chance))) {
    return std::move(best);
  }
  meter.charge(500.0 * problem.cities());
  if (const auto coarse = coarsen(problem, guess_weights(problem), best, random)) {
    Solution other = construct_from_coarse(problem, *coarse, legs, random, meter);
    // Routes that are full cannot be evened out.
    const auto promise = [&](const Solution& one) {
      return problem.route_cost().interlocks() ? one.score.longest : longest_when_even(one);
    };
    if (other.score.violation <= best.score.violation &&
        promise(other) < tuning::coarse_allowance * promise(best)) {
      return other;
    }
  }
  return std::move(best);
}

Solution reconstruct(const Problem& problem, std::span<const RankedLeg> legs, const Solution& guide,
                     Random& random, Meter& meter) {
  if (problem.route_cost().rules() != nullptr) {
    return guide;
  }
  Solution solution = route_groups(problem, legs, salesmen_of_cities(guide), random, meter,
                                   forced_legs(problem, guide));
  solution.multipliers = guide.multipliers;
  return solution;
}

}  // namespace mtsp
