#include "options/speed.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <string>
#include <string_view>

#include "io/instance/numbers.hpp"
#include "io/result/description.hpp"
#include "io/text/text.hpp"
#include "io/text/units.hpp"

namespace mtsp {
namespace {

struct SpeedUnit {
  std::string_view spelling;
  std::string_view distance;
  double seconds;
};

constexpr std::array<SpeedUnit, 5> speed_units{{{"KM/H", "km", 3600},
                                                {"KMH", "km", 3600},
                                                {"KPH", "km", 3600},
                                                {"MPH", "mi", 3600},
                                                {"M/S", "m", 1}}};

const SpeedUnit* speed_unit_of(const Arguments& arguments) {
  const std::string text = input::to_upper(arguments.text("speed"));
  const auto* const found = std::ranges::find_if(
      speed_units, [&](const SpeedUnit& unit) { return text.ends_with(unit.spelling); });
  return found == speed_units.end() ? nullptr : found;
}

}  // namespace

bool apply_speed_with_unit(const Arguments& arguments, Instance& instance) {
  const std::string text = arguments.text("speed");
  const SpeedUnit* unit = speed_unit_of(arguments);
  const std::string_view digits =
      std::string_view(text).substr(0, text.size() - (unit != nullptr ? unit->spelling.size() : 0));
  const auto number = input::parse_number(input::trim(digits));
  if (!number && arguments.has("speed")) {
    arguments.refuse("speed", "must be a number, alone or with km/h, mph or m/s");
  }
  if (unit == nullptr || !number) {
    return false;
  }
  Units& units = instance.units;
  if (is_time_unit(units.distance)) {
    arguments.refuse("speed", "the matrix holds travel times already");
  }
  if (find_unit(unit_of_distance(instance)) == nullptr) {
    units.distance = unit->distance;
  }
  if (!is_time_unit(units.time)) {
    units.time = "min";
  }
  instance.fleet.speed = *number * (find_unit(units.time)->size * find_unit(unit->distance)->size) /
                         (unit->seconds * find_unit(unit_of_distance(instance))->size);
  return true;
}

void warn_of_doubtful_speed(const Arguments& arguments, const Instance& instance) {
  const Unit* distance = find_unit(unit_of_distance(instance));
  const Unit* time = find_unit(instance.units.time);
  if (!has_service_times(instance) || is_time_unit(instance.units.distance) ||
      speed_unit_of(arguments) != nullptr) {
    return;
  }
  if (!arguments.has("speed")) {
    if (distance != nullptr || (time != nullptr && instance.metric != Metric::matrix)) {
      arguments.warn(
          fmt::format("service times{} are added to distances in {}; give a speed, such as {}",
                      time != nullptr ? " in " + instance.units.time : "",
                      unit_of_distance(instance), arguments.spell("speed", "30km/h")));
    }
  } else if (distance != nullptr && time != nullptr) {
    const double km_per_hour = 3.6 * instance.fleet.speed * distance->size / time->size;
    if (km_per_hour > 200) {
      const double speed = instance.fleet.speed;
      arguments.warn(fmt::format("{} {:g} is in {} per {}, which is {:.0f} km/h; did you mean {}?",
                                 arguments.spell("speed"), speed, distance->name, time->name,
                                 km_per_hour,
                                 arguments.spell("speed", fmt::format("{:g}km/h", speed))));
    }
  }
}

}  // namespace mtsp
