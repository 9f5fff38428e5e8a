#include "search/construct/city_order.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "model/radix_sort.hpp"

namespace mtsp {
namespace {

constexpr double full_turn = 2 * std::numbers::pi;

/// An angle and its city.
using Bearings = std::vector<std::pair<float, int>>;

/// Scales down the chance of an unusual order on instances that have time for only a few.
double variation_rate(const Problem& problem, double cities) {
  return std::min(1.0, cities / problem.cities());
}

/// By city.
struct PolarPoints {
  std::vector<double> angles;
  std::vector<double> radii;
};

PolarPoints about_depot(const Problem& problem) {
  const std::vector<Point>& points = problem.instance().points;
  const Point& depot = points[problem.instance_node(problem.start(0))];
  PolarPoints polar{std::vector<double>(problem.cities()), std::vector<double>(problem.cities())};
  // Fetched first, so that the cache misses overlap.
  for (int city = 0; city < problem.cities(); ++city) {
    polar.angles[city] = points[problem.instance_node(city)].x - depot.x;
    polar.radii[city] = points[problem.instance_node(city)].y - depot.y;
  }
  for (int city = 0; city < problem.cities(); ++city) {
    const double x = polar.angles[city];
    const double y = polar.radii[city];
    polar.angles[city] = std::atan2(y, x);
    polar.radii[city] = std::sqrt(x * x + y * y);
  }
  return polar;
}

/// Sorted, along rays that bend by a random amount.
Bearings draw_bearings(const Problem& problem, const PolarPoints& polar, Random& random) {
  const double radius = std::max(std::ranges::max(polar.radii), 1e-300);
  const double left = random.uniform();
  const double bend = 4 * variation_rate(problem, 100) * (left - random.uniform());
  Bearings bearings(problem.cities());
  for (int city = 0; city < problem.cities(); ++city) {
    const double angle = polar.angles[city] + bend * (polar.radii[city] / radius);
    bearings[city] = {static_cast<float>(angle - full_turn * std::floor(angle / full_turn)), city};
  }
  radix_sort(bearings, 32, [](const auto& bearing) { return radix_key(bearing.first); });
  return bearings;
}

/// Where the first wedge begins: after any wide empty angle, which no route should straddle; else
/// where cities are sparse, or anywhere.
int draw_first_rank(const Problem& problem, const Bearings& bearings, Random& random) {
  const int count = problem.cities();
  const auto angle_at = [&](int rank) {
    const int turns = rank < 0 ? -1 : rank / count;
    return bearings[rank - turns * count].first + turns * full_turn;
  };
  const int reach = count / (8 * problem.salesmen());
  const double least_width = random.chance(0.5) ? full_turn : 0.1;
  int first = 0;
  double widest = 0;
  for (int rank = 0; rank < count; ++rank) {
    const double gap = angle_at(rank) - angle_at(rank - 1);
    const double width =
        gap > full_turn / 8 ? 100 * gap : angle_at(rank + reach) - angle_at(rank - 1 - reach);
    if (const double drawn = std::max(width, least_width) * (1 + random.uniform());
        drawn > widest) {
      widest = drawn;
      first = rank;
    }
  }
  return first;
}

std::vector<int> order_by_angle(const Problem& problem, Random& random) {
  const PolarPoints polar = about_depot(problem);
  const Bearings bearings = draw_bearings(problem, polar, random);
  const int count = problem.cities();
  const int first = draw_first_rank(problem, bearings, random);
  std::vector<int> order(count);
  for (int rank = 0; rank < count; ++rank) {
    order[rank] = bearings[(first + rank) % count].second;
  }
  // Two rings: some salesmen stay near the depot, and the others pass them by.
  if (random.chance(0.25 * variation_rate(problem, 1000))) {
    const double one = polar.radii[random.below(count)];
    const double inner = std::min(one, polar.radii[random.below(count)]);
    const auto is_outer = [&](int city) { return polar.radii[city] >= inner; };
    std::reverse(std::stable_partition(order.begin(), order.end(), is_outer), order.end());
  }
  return order;
}

}  // namespace

std::vector<int> draw_city_order(const Problem& problem, std::span<const RankedLeg> legs,
                                 Random& random) {
  if (problem.uniform_fleet() && problem.instance().metric != Metric::matrix &&
      !random.chance(0.2 * variation_rate(problem, 2000))) {
    return order_by_angle(problem, random);
  }
  std::vector<int> tour =
      std::move(greedy_paths(problem, legs, std::vector<int>(problem.cities()), 1, random).front());
  std::rotate(tour.begin(), tour.begin() + random.below(problem.cities()), tour.end());
  return tour;
}

}  // namespace mtsp
