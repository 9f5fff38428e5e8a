#include "search/pheromone_map.hpp"

#include <algorithm>
#include <numeric>

namespace mtsp {

PheromoneMap::PheromoneMap(const Problem& problem)
    : problem_(problem),
      levels_(static_cast<std::size_t>(problem.cities()) * problem.neighbour_lists().per_city()) {}

void PheromoneMap::deposit(const Solution& solution) {
  constexpr float evaporation = 0.1F;
  for (float& level : edit_levels()) {
    // Levels stop short of the subnormal numbers, which are slow.
    level = level > 1e-6F ? level * (1 - evaporation) : 0;
  }
  const auto raise = [&](int from, int to) {
    if (const std::optional<std::size_t> leg = index_of(from, to)) {
      levels_[*leg] += evaporation;
    }
  };
  for (int salesman = 0; salesman < solution.routes(); ++salesman) {
    const std::span<const int> route = solution.route(salesman);
    for (std::size_t stop = 1; stop < route.size(); ++stop) {
      raise(route[stop - 1], route[stop]);
      if (!problem_.directed()) {
        raise(route[stop], route[stop - 1]);
      }
    }
  }
}

std::span<const float> PheromoneMap::levels_from(int city) const {
  const std::size_t count = problem_.neighbours(city).size();
  return levels().subspan(city * count, count);
}

std::span<float> PheromoneMap::edit_levels() {
  ++revision_;
  return levels_;
}

std::optional<std::size_t> PheromoneMap::index_of(int from, int to) const {
  const std::span<const Neighbour> near = problem_.neighbours(from);
  const auto found = std::ranges::find(near, to, &Neighbour::city);
  if (found == near.end()) {
    return std::nullopt;
  }
  return from * near.size() + (found - near.begin());
}

double PheromoneMap::saturation() const {
  const int legs_per_city = problem_.directed() ? 1 : 2;
  return std::accumulate(levels_.begin(), levels_.end(), 0.0) / legs_per_city / problem_.cities();
}

}  // namespace mtsp
