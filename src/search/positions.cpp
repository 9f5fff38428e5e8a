#include "search/positions.hpp"

#include <algorithm>

namespace mtsp {

std::vector<Position> node_positions(const Problem& problem) {
  // Floats are precise enough about an origin among the cities, and hold the squares of these.
  const Point origin = problem.position(problem.cities() / 2);
  const auto narrow = [](double offset) {
    return static_cast<float>(std::clamp(offset, -1e18, 1e18));
  };
  std::vector<Position> positions;
  positions.reserve(problem.nodes());
  for (int node = 0; node < problem.nodes(); ++node) {
    if (problem.instance_node(node) < 0) {
      positions.push_back(positions.back());
      continue;
    }
    const Point point = problem.position(node);
    positions.push_back(
        {narrow(point.x - origin.x), narrow(point.y - origin.y), narrow(point.z - origin.z)});
  }
  return positions;
}

std::array<Position, 2> far_pair(std::span<const Position> positions, std::span<const int> cities,
                                 Random& random) {
  const auto farthest_from = [&](const Position& origin) {
    return positions[std::ranges::max(
        cities, {}, [&](int city) { return squared_distance(positions[city], origin); })];
  };
  const Position one =
      farthest_from(positions[cities[random.below(static_cast<int>(cities.size()))]]);
  return {one, farthest_from(one)};
}

}  // namespace mtsp
