#include "search/construct/geometric_division.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "search/construct/city_order.hpp"
#include "search/construct/group_routes.hpp"
#include "search/construct/territories.hpp"

namespace mtsp {
namespace {

/// Cuts `order` into one part for each of `salesmen`, of about equal weight and, if it can, not
/// empty.
void cut_evenly(std::span<const int> order, std::span<const int> salesmen,
                std::span<const double> weights, std::vector<int>& salesman_of) {
  double weight_left = 0;
  for (const int city : order) {
    weight_left += weights[city];
    salesman_of[city] = salesmen.back();
  }
  auto next = order.begin();
  for (auto later = std::ssize(salesmen) - 1; later > 0 && next != order.end(); --later) {
    const double weight_for_later =
        weight_left * static_cast<double>(later) / static_cast<double>(later + 1);
    do {
      weight_left -= weights[*next];
      salesman_of[*next++] = salesmen[salesmen.size() - 1 - later];
    } while (weight_left > weight_for_later && order.end() - next > later);
  }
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

void correct_weights(const Problem& problem, const Solution& solution,
                     std::vector<double>& weights) {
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
}

Territory whole_territory(const Problem& problem) {
  Territory all{std::vector<int>(problem.salesmen()), std::vector<int>(problem.cities())};
  std::iota(all.salesmen.begin(), all.salesmen.end(), 0);
  std::iota(all.cities.begin(), all.cities.end(), 0);
  return all;
}

/// Territories whose cities are in the order in which they are to be cut.
std::vector<Territory> arrange(const Problem& problem, std::span<const RankedLeg> legs,
                               std::span<const double> weights, bool by_tour, Random random) {
  std::vector<Territory> territories;
  territories.push_back(whole_territory(problem));
  if (by_tour) {
    territories.front().cities = order_by_tour(problem, legs, random);
    return territories;
  }
  std::vector<Position> positions;
  if (!problem.uniform_fleet() || problem.instance().metric == Metric::matrix) {
    positions = node_positions(problem);
  }
  if (!problem.uniform_fleet()) {
    territories = draw_territories(problem, positions, legs, weights, random);
  }
  for (Territory& territory : territories) {
    if (territory.salesmen.size() > 1 && !territory.cities.empty()) {
      territory.cities = order_by_angle(problem, positions, territory, random);
    }
  }
  return territories;
}

double tour_chance(const Problem& problem) {
  if (problem.instance_node(problem.start(0)) < 0) {
    // There is no depot to cut wedges round.
    return 1;
  }
  if (problem.instance().metric == Metric::matrix) {
    // Its positions may mean little.
    return 0.4 * variation_rate(problem, 400);
  }
  return 0.2 * variation_rate(problem, problem.uniform_fleet() ? 2000 : 400);
}

}  // namespace

std::vector<double> guess_weights(const Problem& problem) {
  std::vector<double> weights(problem.cities(), 0.1 * problem.spacing());
  for (int city = 0; city < problem.cities(); ++city) {
    const std::span<const Neighbour> near = problem.neighbours(city);
    for (const Neighbour& other : near.first(std::min<std::size_t>(near.size(), 3))) {
      weights[city] += other.cost / 3;
    }
  }
  return weights;
}

Division divide_by_geometry(const Problem& problem, std::span<const RankedLeg> legs, Random& random,
                            Meter& meter) {
  const bool by_tour = random.chance(tour_chance(problem));
  const Random arrangement(random.next());
  // Each pass corrects the weights. On long routes the guesses are better than what the luck of a
  // greedy path would make of them.
  const int passes = problem.cities() > 1000 * problem.salesmen() ||
                             problem.cities() > NeighbourLists::most_cities_with_full_lists
                         ? 1
                         : 3;
  std::vector<double> weights = guess_weights(problem);
  std::vector<Territory> territories;
  Division best;
  for (int pass = 0; pass < passes; ++pass) {
    if (pass == 0 || (territories.size() > 1 && !best.in_towns)) {
      territories = arrange(problem, legs, weights, by_tour, arrangement);
      meter.charge(territories.size() > 1 ? 1500.0 * problem.cities() : 0);
    }
    std::vector<int> salesman_of(problem.cities());
    for (const Territory& territory : territories) {
      cut_evenly(territory.cities, territory.salesmen, weights, salesman_of);
    }
    if (by_tour && !problem.uniform_fleet()) {
      match_salesmen(problem, salesman_of);
    }
    Solution solution = route_groups(problem, legs, salesman_of, random, meter);
    correct_weights(problem, solution, weights);
    if (pass == 0 || longest_when_even(solution) < longest_when_even(best.solution)) {
      best = {std::move(solution),
              std::ranges::all_of(territories, [](const Territory& one) { return one.town >= 0; })};
    }
  }
  return best;
}

}  // namespace mtsp
