#include "io/result/description.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstddef>

#include "io/text/escape.hpp"
#include "io/text/units.hpp"
#include "model/metrics.hpp"
#include "model/routes.hpp"

namespace mtsp {

std::string_view spelling_of(Metric metric) {
  return metric_spellings.at(static_cast<std::size_t>(metric));
}

int known_nodes(const Instance& instance) {
  return std::max({instance.size(), static_cast<int>(instance.points.size()),
                   static_cast<int>(instance.ids.size())});
}

NodeIndex::NodeIndex(const Instance& instance)
    : named_(instance.ids.size()),
      numbered_(std::ranges::none_of(instance.ids, is_numeric_id) ? known_nodes(instance) : 0) {
  for (const std::string& id : instance.ids) {
    named_.emplace(id, static_cast<int>(&id - instance.ids.data()));
  }
}

int NodeIndex::find(const std::string& id) const {
  if (const auto found = named_.find(id); found != named_.end()) {
    return found->second;
  }
  int number = 0;
  std::from_chars(id.data(), id.data() + id.size(), number);
  return is_numeric_id(id) && number >= 1 && number <= numbered_ ? number - 1 : -1;
}

bool has_service_times(const Instance& instance) {
  return std::ranges::any_of(instance.service, [](double time) { return time > 0; });
}

bool has_speed(const Fleet& fleet) {
  return fleet.top_speed() != 1 || (!fleet.speeds.empty() && std::ranges::min(fleet.speeds) != 1);
}

std::string speed_text(const Fleet& fleet) {
  const double top = fleet.top_speed();
  const double least = fleet.speeds.empty() ? top : std::ranges::min(fleet.speeds);
  return least < top ? fmt::format("speeds {:g} to {:g}", least, top)
                     : fmt::format("speed {}", top);
}

bool lies_on_globe(const Instance& instance) {
  return is_geographic(instance.metric) || instance.points_in_degrees;
}

std::string_view unit_of_distance(const Instance& instance) {
  if (instance.metric == Metric::geom) {
    return "m";
  }
  const Unit* stated = find_unit(instance.units.distance);
  return is_geographic(instance.metric) ? "km" : stated != nullptr ? stated->name : "input units";
}

std::string unit_of_length(const Instance& instance) {
  const bool served = has_service_times(instance);
  if (!served && !has_speed(instance.fleet)) {
    return std::string(unit_of_distance(instance));
  }
  return fmt::format("time ({} / {}{})", unit_of_distance(instance), speed_text(instance.fleet),
                     served ? " + service" : "");
}

std::string_view known_unit_of_length(const Instance& instance) {
  if (is_time_unit(instance.units.time)) {
    return instance.units.time;
  }
  const Unit* unit = find_unit(unit_of_distance(instance));
  const bool unchanged = unit != nullptr && !has_speed(instance.fleet) &&
                         (unit->is_time() || !has_service_times(instance));
  return unchanged ? unit->name : "";
}

std::string readable(double value, std::string_view unit) {
  const Unit* known = find_unit(unit);
  if (!std::isfinite(value)) {
    return "∞";
  }
  if (known == nullptr || std::abs(value) >= 1e12) {
    const bool ordinary = value == 0 || (value >= 1 && value < 1e15);
    return (ordinary ? fmt::format("{:.2f}", value) : fmt::format("{:.4g}", value)) +
           (known != nullptr ? fmt::format(" {}", unit) : "");
  }
  const double size = value * known->size;
  if (!known->is_time()) {
    return unit != "m" && unit != "km" ? fmt::format("{:.1f} {}", value, unit)
           : size > 0 && size < 999.5  ? fmt::format("{:.{}f} m", size, size < 10 ? 1 : 0)
                                       : fmt::format("{:.1f} km", size / 1000);
  }
  const long long minutes = std::llround(size / 60);
  return size > 0 && size < 59.5 ? fmt::format("{:.0f} s", size)
         : minutes < 60          ? fmt::format("{} min", minutes)
                                 : fmt::format("{} h {} min", minutes / 60, minutes % 60);
}

std::string gap_percent(double gap) {
  const double hundredths = std::ceil(gap * 1e4 - 1e-6);
  return std::isfinite(gap) ? fmt::format("{:.2f}%", std::max(0.0, hundredths) / 100) : "unknown";
}

std::string gap_in_words(double gap) {
  return std::isfinite(gap) ? fmt::format("at most {} above the optimum", gap_percent(gap))
                            : "an unknown way above the optimum";
}

bool is_idle(const Fleet& fleet, int salesman, const Route& route) {
  return visits_of(fleet, salesman, route.nodes).empty();
}

std::string route_title(const Fleet& fleet, int salesman) {
  return fleet.names.empty() ? fmt::format("Route {}", salesman + 1)
                             : fmt::format("Route {} ({})", salesman + 1, fleet.name_of(salesman));
}

int longest_route_index(const Result& result) {
  return static_cast<int>(std::ranges::max_element(result.routes, {}, &Route::length) -
                          result.routes.begin());
}

}  // namespace mtsp
