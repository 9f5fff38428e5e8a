#include "bound/distinct_places.hpp"

#include <algorithm>

#include "bound/far_cities.hpp"
#include "model/reach.hpp"

namespace mtsp {
namespace {

/// Fewer repeats than this share of the cities hardly slow the ascent.
constexpr double least_share_repeated = 0.05;

}  // namespace

std::optional<DistinctPlaces> distinct_places(const Problem& problem) {
  const Instance& instance = problem.instance();
  // A Problem cannot have only some of the cities that are linked.
  if (may_have_shortcuts(instance) || !instance.deliver_to.empty() || instance.fleet.together) {
    return std::nullopt;
  }
  DistinctPlaces places;
  // The cities at a place are numbered one after another.
  for (int city = 0; city < problem.cities(); ++city) {
    const int node = problem.instance_node(city);
    if (city > 0 && instance.points[node] == instance.points[places.nodes.back()]) {
      places.other_service += 2 * half_service(problem, city);
    } else {
      places.nodes.push_back(node);
    }
  }
  if (static_cast<double>(places.nodes.size()) > (1 - least_share_repeated) * problem.cities()) {
    return std::nullopt;
  }
  std::ranges::sort(places.nodes);
  return places;
}

}  // namespace mtsp
