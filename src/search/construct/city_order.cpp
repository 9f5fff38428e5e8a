#include "search/construct/city_order.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "model/radix_sort.hpp"

namespace mtsp {
namespace {

constexpr double full_turn = 2 * std::numbers::pi;

/// An angle, and the index of its city.
using Bearings = std::vector<std::pair<float, int>>;

/// By index among a territory's cities.
struct PolarPoints {
  std::vector<double> angles;
  std::vector<double> radii;
};

PolarPoints about_depot(const Problem& problem, const Territory& territory) {
  const Point depot = problem.position(problem.start(territory.salesmen.front()));
  const std::size_t count = territory.cities.size();
  PolarPoints polar{std::vector<double>(count), std::vector<double>(count)};
  // Fetched first, so that the cache misses overlap.
  for (std::size_t index = 0; index < count; ++index) {
    const Point point = problem.position(territory.cities[index]);
    polar.angles[index] = point.x - depot.x;
    polar.radii[index] = point.y - depot.y;
  }
  for (std::size_t index = 0; index < count; ++index) {
    const double x = polar.angles[index];
    const double y = polar.radii[index];
    polar.angles[index] = std::atan2(y, x);
    polar.radii[index] = std::sqrt(x * x + y * y);
  }
  return polar;
}

/// Sorted, along rays that bend by a random amount.
Bearings draw_bearings(const Problem& problem, const PolarPoints& polar, Random& random) {
  const double radius = std::max(std::ranges::max(polar.radii), 1e-300);
  const double left = random.uniform();
  const double bend = 4 * variation_rate(problem, 100) * (left - random.uniform());
  Bearings bearings(polar.angles.size());
  for (int city = 0; city < std::ssize(bearings); ++city) {
    const double angle = polar.angles[city] + bend * (polar.radii[city] / radius);
    bearings[city] = {static_cast<float>(angle - full_turn * std::floor(angle / full_turn)), city};
  }
  radix_sort(bearings, 32, [](const auto& bearing) { return radix_key(bearing.first); });
  return bearings;
}

/// Where the first wedge begins: after any wide empty angle, which no route should straddle; else
/// where cities are sparse, or anywhere.
int draw_first_rank(const Bearings& bearings, int wedges, Random& random) {
  const int count = static_cast<int>(bearings.size());
  const auto angle_at = [&](int rank) {
    const int turns = rank < 0 ? -1 : rank / count;
    return bearings[rank - turns * count].first + turns * full_turn;
  };
  const int reach = count / (8 * wedges);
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

}  // namespace

std::vector<int> order_by_angle(const Problem& problem, const Territory& territory,
                                Random& random) {
  const PolarPoints polar = about_depot(problem, territory);
  const Bearings bearings = draw_bearings(problem, polar, random);
  const int count = static_cast<int>(bearings.size());
  const int first = draw_first_rank(bearings, static_cast<int>(territory.salesmen.size()), random);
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
  for (int& index : order) {
    index = territory.cities[index];
  }
  return order;
}

std::vector<int> order_by_tour(const Problem& problem, std::span<const RankedLeg> legs,
                               Random& random) {
  std::vector<int> tour =
      std::move(greedy_paths(problem, legs, std::vector<int>(problem.cities()), 1, random).front());
  std::rotate(tour.begin(), tour.begin() + random.below(problem.cities()), tour.end());
  return tour;
}

}  // namespace mtsp
