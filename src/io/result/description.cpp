#include "io/result/description.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstddef>

#include "model/metrics.hpp"

namespace mtsp {

std::string_view spelling_of(Metric metric) {
  return metric_spellings.at(static_cast<std::size_t>(metric));
}

int known_nodes(const Instance& instance) {
  return std::max({instance.size(), static_cast<int>(instance.points.size()),
                   static_cast<int>(instance.ids.size())});
}

std::string_view unit_of_distance(const Instance& instance) {
  if (instance.metric == Metric::geom) {
    return "m";
  }
  return is_geographic(instance.metric) ? "km" : "input units";
}

std::string unit_of_length(const Instance& instance) {
  const bool served = std::ranges::any_of(instance.service, [](double time) { return time > 0; });
  if (!served && instance.fleet.speed == 1) {
    return std::string(unit_of_distance(instance));
  }
  return fmt::format("time ({} / speed {}{})", unit_of_distance(instance), instance.fleet.speed,
                     served ? " + service" : "");
}

bool is_idle(const Fleet& fleet, const Route& route) {
  return route.nodes.size() <= (fleet.open ? 1U : 2U);
}

int longest_route_index(const Result& result) {
  return static_cast<int>(std::ranges::max_element(result.routes, {}, &Route::length) -
                          result.routes.begin());
}

}  // namespace mtsp
