#include "search/positions.hpp"

#include <algorithm>
#include <cmath>

#include "model/metrics.hpp"
#include "model/missing_links.hpp"

namespace mtsp {
namespace {

/// By node of the instance: positions along the lines between three pairs of far nodes, by
/// Faloutsos and Lin's FastMap.
std::vector<Point> embed_matrix(const Instance& instance) {
  const double missing = find_missing_links(instance).threshold;
  std::vector<Point> points(instance.size());
  // What the axes found so far leave unexplained.
  const auto squared = [&](int from, int to) {
    const double distance = std::min(instance.distance(from, to), instance.distance(to, from));
    const double explained = formula_of(Metric::euclidean, false)(points[from], points[to]);
    return distance < missing ? std::max(distance * distance - explained * explained, 0.0) : 0;
  };
  const auto farthest_from = [&](int origin) {
    int farthest = origin;
    for (int node = 0; node < instance.size(); ++node) {
      farthest = squared(origin, node) > squared(origin, farthest) ? node : farthest;
    }
    return farthest;
  };
  for (const auto axis : {&Point::x, &Point::y, &Point::z}) {
    const int first = farthest_from(0);
    const int second = farthest_from(first);
    const double span = std::sqrt(squared(first, second));
    std::vector<double> along(points.size());
    for (int node = 0; span > 0 && node < instance.size(); ++node) {
      along[node] = (squared(first, node) - squared(second, node)) / (2 * span);
    }
    for (int node = 0; node < instance.size(); ++node) {
      points[node].*axis = along[node];
    }
  }
  return points;
}

}  // namespace

std::vector<Position> node_positions(const Problem& problem) {
  const Instance& instance = problem.instance();
  const bool matrix = instance.metric == Metric::matrix;
  const std::vector<Point> embedded = matrix ? embed_matrix(instance) : std::vector<Point>{};
  const auto position_of = [&](int node) {
    const int own = problem.instance_node(node);
    return matrix ? embedded[own] : embed(instance.metric, instance.points[own]);
  };
  // Floats are precise enough about an origin among the cities, and hold the squares of these.
  const Point origin = position_of(problem.cities() / 2);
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
    const Point point = position_of(node);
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
