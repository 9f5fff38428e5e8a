#include "search/decomposition/balance.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <numeric>

#include "model/objective.hpp"
#include "model/threads.hpp"
#include "search/tuning.hpp"

namespace mtsp {
namespace {

/// By route: how many of its cities in one region lie next to another route.
using Borders = std::vector<std::pair<int, double>>;

/// Of `cities`, each standing for `weight` of them.
Borders borders_of(const Problem& problem, const RouteView& routes, std::span<const int> cities,
                   double weight) {
  constexpr std::size_t neighbours_seen = 6;
  std::map<int, double> counts;
  for (const int city : cities) {
    const std::span<const Neighbour> near = problem.neighbours(city);
    const auto is_foreign = [&](const Neighbour& other) {
      return routes.route[other.city] != routes.route[city];
    };
    if (std::ranges::any_of(near.first(std::min(near.size(), neighbours_seen)), is_foreign)) {
      counts[routes.route[city]] += weight;
    }
  }
  return counts.size() > 1 ? Borders(counts.begin(), counts.end()) : Borders{};
}

/// Every host surveys every region, so long routes are judged by a sample.
Borders survey(const Problem& problem, const RouteView& routes, std::span<const int> cities) {
  const auto stride = static_cast<int>(
      std::bit_floor(std::clamp<unsigned>(problem.cities() / problem.salesmen() / 250, 1, 16)));
  std::vector<int> sample;
  std::ranges::copy_if(cities, std::back_inserter(sample),
                       [=](int city) { return (city & (stride - 1)) == 0; });
  return borders_of(problem, routes, sample, stride);
}

/// Calls `visit(route, length)` with what each route sheds in one region. The lengths add up to 0.
template <class Visit>
void for_each_flow(const Borders& borders, std::span<const double> potentials, Visit visit) {
  double sum = 0;
  double weight = 0;
  for (const auto& [route, border] : borders) {
    sum += border * potentials[route];
    weight += border;
  }
  for (const auto& [route, border] : borders) {
    visit(route, border * (potentials[route] - sum / weight));
  }
}

/// The potentials under which each route sheds its `excess`, by conjugate gradients.
std::vector<double> solve_potentials(std::span<const Borders> regions, std::vector<double> excess,
                                     double mean_border) {
  const auto routes = static_cast<double>(excess.size());
  constexpr int most_steps = 200;
  // A little leaks away, or routes that border on no other would have no solution.
  const double leak = 0.4 * mean_border / routes;
  const auto dot = [](const std::vector<double>& one, const std::vector<double>& other) {
    return std::inner_product(one.begin(), one.end(), other.begin(), 0.0);
  };
  std::vector<double> potentials(excess.size());
  std::vector<double> direction = excess;
  std::vector<double> shed(excess.size());
  double residual = dot(excess, excess);
  const double enough = 1e-6 * residual;
  for (int step = 0; step < most_steps && residual > enough; ++step) {
    std::ranges::transform(direction, shed.begin(),
                           [=](double potential) { return leak * potential; });
    for (const Borders& borders : regions) {
      for_each_flow(borders, direction, [&](int route, double length) { shed[route] += length; });
    }
    const double stride = residual / dot(direction, shed);
    for (std::size_t route = 0; route < excess.size(); ++route) {
      potentials[route] += stride * direction[route];
      excess[route] -= stride * shed[route];
    }
    const double before = std::exchange(residual, dot(excess, excess));
    for (std::size_t route = 0; route < excess.size(); ++route) {
      direction[route] = excess[route] + residual / before * direction[route];
    }
  }
  return potentials;
}

/// Above the length that all routes would have if they shared the same travel evenly.
std::vector<double> excess_lengths(const Problem& problem, const Solution& solution) {
  double travel = 0;
  double speed = 0;
  for (int route = 0; route < solution.routes(); ++route) {
    travel += problem.route_cost().speed(route) * solution.lengths[route];
    speed += problem.route_cost().speed(route);
  }
  std::vector<double> excess = solution.lengths;
  for (double& length : excess) {
    length -= travel / speed;
  }
  return excess;
}

}  // namespace

BalancePlan BalancePlan::make(const Problem& problem, const Solution& solution,
                              const RouteView& routes, const Partition& partition, int threads) {
  std::vector<Borders> regions(problem.salesmen() > 1 ? partition.regions() : 0);
  run_on_threads(threads, [&](int thread) {
    for (int region = thread; region < std::ssize(regions); region += threads) {
      regions[region] = survey(problem, routes, partition.cities_of(region));
    }
  });
  BalancePlan plan;

  plan.regions_of_route.resize(problem.salesmen());
  double cities = 0;
  double count = 0;
  for (const Borders& borders : regions) {
    for (const auto& [route, border] : borders) {
      ++plan.regions_of_route[route];
      cities += border;
      ++count;
    }
  }
  plan.border_share = cities / problem.cities();
  const double mean_border = count > 0 ? cities / count : 1;
  plan.scale =
      std::min(mean_border * problem.spacing(), 0.5 * tradable_length(problem, solution.lengths));
  plan.excess = excess_lengths(problem, solution);
  std::vector<double> travel = plan.excess;
  for (int route = 0; route < problem.salesmen(); ++route) {
    travel[route] *= problem.route_cost().speed(route);
  }
  plan.potentials = solve_potentials(regions, std::move(travel), mean_border);
  return plan;
}

void BalancePlan::instruct(const Problem& problem, const RouteView& routes,
                           std::span<const int> cities, std::span<const double> multipliers,
                           double softness, Region& region) const {
  const std::vector<int>& salesmen = region.salesmen();
  double mean_multiplier = 0;
  for (const int salesman : salesmen) {
    mean_multiplier += multipliers[salesman] / static_cast<double>(salesmen.size());
  }
  const auto own_share = [&](int route) {
    return excess[route] / std::max(regions_of_route[route], 1);
  };
  std::vector<double> shed(salesmen.size());
  std::ranges::transform(salesmen, shed.begin(), [&](int salesman) {
    return own_share(salesman) + softness * scale * (multipliers[salesman] / mean_multiplier - 1);
  });
  // A route that takes length here may fail to pass it on elsewhere, so it carries only a little.
  const double most_carried = 0.2 * scale;
  for_each_flow(survey(problem, routes, cities), potentials, [&](int route, double length) {
    const auto found = std::ranges::lower_bound(salesmen, route);
    if (found != salesmen.end() && *found == route && regions_of_route[route] > 1) {
      shed[found - salesmen.begin()] +=
          std::clamp(problem.route_cost().pace(route) * length - own_share(route), -most_carried,
                     most_carried);
    }
  });
  region.set_objective(shed, softness * scale, tuning::region_base);
}

void BalancePlan::update_multipliers(const Problem& problem, double softness,
                                     Solution& solution) const {
  // Damped, since gains inside the routes look like imbalance too.
  std::vector<double>& multipliers = solution.multipliers;
  const std::vector<double> left = excess_lengths(problem, solution);
  for (std::size_t route = 0; route < left.size(); ++route) {
    const double step = 0.5 * left[route] /
                        (std::max(softness, 0.1) * scale * std::max(regions_of_route[route], 1));
    multipliers[route] = std::max(multipliers[route] * (1 + std::clamp(step, -0.3, 0.3)), 0.02);
  }
  const double mean =
      std::accumulate(multipliers.begin(), multipliers.end(), 0.0) / solution.routes();
  for (double& multiplier : multipliers) {
    multiplier /= mean;
  }
}

}  // namespace mtsp
