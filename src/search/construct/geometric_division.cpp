#include "search/construct/geometric_division.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "search/construct/city_order.hpp"
#include "search/construct/group_routes.hpp"
#include "search/construct/territories.hpp"

namespace mtsp {
namespace {

/// Cuts an order of cities into a part for each salesman, so that their routes take about equally
/// long. No part is empty, and none but the last is over its limits, if that can be helped.
class OrderCutter {
 public:
  OrderCutter(const Problem& problem, const Territory& territory, std::span<const double> weights,
              std::span<const double> speeds)
      : cost_(problem.route_cost()), territory_(territory), weights_(weights), speeds_(speeds) {}

  void cut(std::vector<int>& salesman_of) const {
    constexpr int bisections = 12;
    if (cut_above(0, salesman_of) == 0 || !cost_.has_ceilings()) {
      return;
    }
    // Some parts are full too soon, so the others must be longer from the first one on.
    double scarce = total_weight() / total_speed();
    double enough = scarce;
    for (int doubled = 0; doubled < bisections && cut_above(enough, salesman_of) > enough;
         ++doubled) {
      scarce = std::exchange(enough, 2 * enough);
    }
    for (int step = 0; step < bisections && scarce < enough; ++step) {
      const double level = (scarce + enough) / 2;
      (cut_above(level, salesman_of) > level ? scarce : enough) = level;
    }
    cut_above(enough, salesman_of);
  }

 private:
  [[nodiscard]] double total_weight() const {
    double sum = 0;
    for (const int city : territory_.cities) {
      sum += weights_[city];
    }
    return sum;
  }
  [[nodiscard]] double total_speed() const {
    double sum = 0;
    for (const int salesman : territory_.salesmen) {
      sum += speeds_[salesman];
    }
    return sum;
  }
  [[nodiscard]] bool fits(int salesman, RouteTotals totals) const {
    totals.load = cost_.reloads() ? 0 : totals.load;
    return !cost_.has_ceilings() || cost_.excess(salesman, totals) == 0;
  }

  /// Each part takes its share of what is left, or as much as `level` if that is more. Returns 0 if
  /// no limit was in the way, infinity if the last part is over its limits, and else its length.
  double cut_above(double level, std::vector<int>& salesman_of) const {
    double weight_left = total_weight();
    double speed_left = total_speed();
    bool limited = level > 0;
    auto next = territory_.cities.begin();
    const auto end = territory_.cities.end();
    for (auto later = std::ssize(territory_.salesmen); const int salesman : territory_.salesmen) {
      --later;
      const double speed = speeds_[salesman];
      const double kept = weight_left - speed * std::max(weight_left / speed_left, level);
      speed_left -= speed;
      RouteTotals totals;
      for (const auto first = next; next != end && (later == 0 || next == first ||
                                                    (weight_left > kept && end - next > later));
           ++next) {
        if (later > 0 && !fits(salesman, totals + cost_.visit(*next))) {
          limited = true;
          break;
        }
        totals += cost_.visit(*next) + RouteTotals{weights_[*next]};
        weight_left -= weights_[*next];
        salesman_of[*next] = salesman;
      }
      if (later == 0) {
        return !fits(salesman, totals) ? INFINITY : limited ? totals.length / speed : 0;
      }
    }
    return 0;
  }

  const RouteCost& cost_;
  const Territory& territory_;
  std::span<const double> weights_;
  std::span<const double> speeds_;
};

/// By salesman: how much of the `weights` they get done in a unit of time.
std::vector<double> working_speeds(const Problem& problem, std::span<const double> weights) {
  const RouteCost& cost = problem.route_cost();
  RouteTotals all;
  for (int city = 0; city < problem.cities(); ++city) {
    all += cost.visit(city) + RouteTotals{weights[city]};
  }
  std::vector<double> speeds(problem.salesmen());
  for (int salesman = 0; salesman < problem.salesmen(); ++salesman) {
    speeds[salesman] = all.length / std::max(cost.length(salesman, all), all.length);
  }
  return speeds;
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
                     std::span<const double> speeds, std::vector<double>& weights) {
  for (int salesman = 0; salesman < problem.salesmen(); ++salesman) {
    const std::span<const int> route = solution.route(salesman);
    double sum = 0;
    for (const int city : route) {
      sum += weights[city];
    }
    for (const int city : route) {
      weights[city] *= (speeds[salesman] * solution.lengths[salesman] + problem.spacing()) / sum;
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
                               std::span<const double> weights, std::span<const double> speeds,
                               bool by_tour, Random random) {
  std::vector<Territory> territories;
  territories.push_back(whole_territory(problem));
  if (by_tour) {
    territories.front().cities = order_by_tour(problem, legs, random);
    return territories;
  }
  if (!problem.uniform_fleet() || problem.roams()) {
    territories = draw_territories(problem, node_positions(problem), legs, weights, speeds, random);
  }
  for (Territory& territory : territories) {
    if (territory.salesmen.size() > 1 && !territory.cities.empty()) {
      territory.cities = order_by_angle(problem, territory, random);
    }
  }
  return territories;
}

double tour_chance(const Problem& problem) {
  if (problem.instance_node(problem.start(0)) < 0) {
    // A stretch of a tour is a good path, but its ends lie too far apart for a loop.
    return problem.roams() ? 0.7 * variation_rate(problem, 1000) : 1;
  }
  if (problem.instance().metric == Metric::matrix) {
    // Its positions may mean little.
    return 0.4 * variation_rate(problem, 400);
  }
  return 0.2 * variation_rate(problem, problem.uniform_fleet() ? 2000 : 400);
}

}  // namespace

std::vector<double> guess_weights(const Problem& problem) {
  const RouteCost& cost = problem.route_cost();
  std::vector<double> weights(problem.cities(), 0.1 * problem.spacing());
  for (int city = 0; city < problem.cities(); ++city) {
    const std::span<const Neighbour> near = problem.neighbours(city);
    for (const Neighbour& other : near.first(std::min<std::size_t>(near.size(), 3))) {
      weights[city] += other.cost / 3;
    }
    // Its share of the way to the start and back.
    if (cost.must_reload() && problem.uniform_fleet()) {
      weights[city] +=
          (problem.cost(problem.start(0), city) + problem.cost(city, problem.start(0))) *
          std::min(cost.visit(city).load / cost.salesman(0).capacity, 1.0);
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
  const int passes = problem.route_cost().rules() != nullptr ||
                             (problem.cities() > 1000 * problem.salesmen() && !problem.roams()) ||
                             problem.cities() > NeighbourLists::most_cities_with_full_lists
                         ? 1
                         : 3;
  std::vector<double> weights = guess_weights(problem);
  const std::vector<double> speeds = working_speeds(problem, weights);
  std::vector<Territory> territories;
  Division best;
  for (int pass = 0; pass < passes; ++pass) {
    if (pass == 0 || (territories.size() > 1 && !best.in_towns)) {
      territories = arrange(problem, legs, weights, speeds, by_tour, arrangement);
      meter.charge(territories.size() > 1 ? 1500.0 * problem.cities() : 0);
    }
    std::vector<int> salesman_of(problem.cities());
    for (const Territory& territory : territories) {
      OrderCutter(problem, territory, weights, speeds).cut(salesman_of);
    }
    if (by_tour && !problem.uniform_fleet() && !problem.route_cost().interlocks()) {
      match_salesmen(problem, salesman_of);
    }
    Solution solution = route_groups(problem, legs, salesman_of, random, meter);
    correct_weights(problem, solution, speeds, weights);
    if (pass == 0 || longest_when_even(solution) < longest_when_even(best.solution)) {
      best = {std::move(solution),
              std::ranges::all_of(territories, [](const Territory& one) { return one.town >= 0; })};
    }
  }
  return best;
}

}  // namespace mtsp
