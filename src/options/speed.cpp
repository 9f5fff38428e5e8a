#include "options/speed.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <string>
#include <string_view>

#include "io/result/description.hpp"
#include "io/table/numbers.hpp"
#include "io/text/text.hpp"
#include "io/text/units.hpp"
#include "options/fleet_options.hpp"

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

const SpeedUnit* speed_unit_of(std::string_view speed) {
  const std::string text = input::to_upper(speed);
  const auto* const found = std::ranges::find_if(
      speed_units, [&](const SpeedUnit& unit) { return text.ends_with(unit.spelling); });
  return found == speed_units.end() ? nullptr : found;
}

}  // namespace

std::string_view speed_unit_in(std::string_view text) {
  const SpeedUnit* unit = speed_unit_of(text);
  return unit == nullptr ? "" : unit->spelling;
}

Complaint parse_speed(std::string_view text, std::string_view usual_unit, DecimalMark mark,
                      Instance& instance, double& speed) {
  const std::string_view own_unit = speed_unit_in(text);
  const SpeedUnit* unit = speed_unit_of(own_unit.empty() ? usual_unit : own_unit);
  const std::string_view digits = input::trim(text.substr(0, text.size() - own_unit.size()));
  const auto number = mark == DecimalMark::detect ? input::parse_number(digits)
                                                  : input::parse_local_number(digits, mark);
  if (!number || (unit == nullptr && !usual_unit.empty())) {
    return "must be a number, alone or with km/h, mph or m/s";
  }
  if (mark != DecimalMark::detect && !(*number > 0)) {
    return "must be above 0";
  }
  speed = *number;
  if (unit == nullptr) {
    return std::nullopt;
  }
  Units& units = instance.units;
  if (is_time_unit(units.distance)) {
    return "the matrix holds travel times already";
  }
  if (find_unit(unit_of_distance(instance)) == nullptr) {
    units.distance = unit->distance;
  }
  if (!is_time_unit(units.time)) {
    units.time = "min";
  }
  speed = *number * (find_unit(units.time)->size * find_unit(unit->distance)->size) /
          (unit->seconds * find_unit(unit_of_distance(instance))->size);
  return std::nullopt;
}

void apply_speeds(const Arguments& arguments, Instance& instance) {
  std::vector<std::string> items = arguments.items("speed");
  items.resize(std::max<std::size_t>(items.size(), 1));
  std::string_view unit;
  for (const std::string& item : items) {
    unit = unit.empty() ? speed_unit_in(item) : unit;
  }
  Fleet& fleet = instance.fleet;
  fleet.speeds.clear();
  for (const std::string& item : items) {
    if (const Complaint complaint =
            parse_speed(item, unit, DecimalMark::detect, instance, fleet.speeds.emplace_back())) {
      arguments.refuse("speed", *complaint);
    }
  }
  fleet.speed = fleet.top_speed();
  if (fleet.speeds.size() == 1) {
    fleet.speeds.clear();
  }
}

void check_unit_of_windows(const Arguments& arguments, const LoadedInstance& loaded) {
  const Instance& instance = loaded.instance;
  const Unit* distance = find_unit(unit_of_distance(instance));
  const bool has_unit = instance.clock_times || (loaded.windows_have_unit && instance.has_clock());
  const bool has_speed =
      arguments.has("speed") || (has_fleet_table(arguments) && !instance.fleet.speeds.empty());
  if (has_unit && !has_speed && distance != nullptr && !distance->is_time()) {
    throw InputError(fmt::format(
        "windows and shifts need travel times, but the distances are in {}; give a speed, such as "
        "{}, or times with {}",
        distance->name, arguments.spell("speed", "30km/h"), arguments.spell("matrix")));
  }
  double latest = 0;
  for (const std::vector<Window>* list : {&instance.windows, &instance.fleet.shifts}) {
    for (const Window& window : *list) {
      latest = std::max(latest, std::isinf(window.closes) ? window.opens : window.closes);
    }
  }
  const std::string_view unit = known_unit_of_length(instance);
  if (!has_unit && latest > 0 && latest <= 24 && (unit == "min" || unit == "s")) {
    arguments.warn(fmt::format(
        "windows and shifts are plain numbers, so they are in {}; write times of day as 9:00",
        unit));
  }
}

void warn_of_doubtful_speed(const Arguments& arguments, const Instance& instance) {
  const Unit* distance = find_unit(unit_of_distance(instance));
  const Unit* time = find_unit(instance.units.time);
  if ((!has_service_times(instance) && !instance.clock_times) ||
      is_time_unit(instance.units.distance) || speed_unit_of(arguments.text("speed")) != nullptr) {
    return;
  }
  if (!arguments.has("speed") && instance.fleet.speeds.empty()) {
    if (instance.clock_times) {
      arguments.warn(fmt::format(
          "the distances state no unit, so beside clock times they are taken to be travel times "
          "in {}; otherwise give a speed, such as {}",
          instance.units.time, arguments.spell("speed", "30km/h")));
    } else if (distance != nullptr || (time != nullptr && instance.metric != Metric::matrix)) {
      arguments.warn(
          fmt::format("service times{} are added to distances in {}; give a speed, such as {}",
                      time != nullptr ? " in " + instance.units.time : "",
                      unit_of_distance(instance), arguments.spell("speed", "30km/h")));
    } else if (time != nullptr) {
      arguments.warn(fmt::format(
          "the matrix states no unit, so it is taken to be in {}, as the service times are",
          time->name));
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
