#include "options/fleet_options.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <type_traits>

#include "io/result/description.hpp"
#include "io/table/numbers.hpp"
#include "io/table/windows.hpp"
#include "io/text/text.hpp"
#include "io/text/units.hpp"
#include "options/speed.hpp"

namespace mtsp {
namespace {

std::vector<int> rows_named(const Arguments& arguments, const std::string& option,
                            const Instance& instance) {
  std::vector<int> rows;
  arguments.read(with_type<std::vector<int>>({option.c_str(), "", {0, instance.size() - 1.0}}),
                 rows);
  return rows;
}

std::vector<int> nodes_named(const Arguments& arguments, const std::string& option,
                             const Instance& instance) {
  if (arguments.options.at(option).are_rows) {
    return rows_named(arguments, option, instance);
  }
  const NodeIndex index(instance);
  // An ID may itself hold a comma.
  if (const int whole = index.find(arguments.text(option));
      whole >= 0 && arguments.texts(option).size() == 1) {
    return {whole};
  }
  std::vector<int> nodes;
  for (const std::string& id : arguments.items(option)) {
    if (index.find(id) < 0) {
      arguments.refuse(option, "no node has the ID " + input::excerpt(id) + "; the first is " +
                                   input::excerpt(instance.id(0)));
    }
    nodes.push_back(index.find(id));
  }
  return nodes;
}

void apply_file_capacities(const Arguments& arguments, const std::vector<double>& stated,
                           Fleet& fleet) {
  // A restart has no file, but the capacities that were taken from it.
  if (stated.empty() && fleet.capacities.empty()) {
    arguments.refuse("capacity", "the instance states no capacity; give the number");
  }
  fleet.capacities = stated.empty() ? fleet.capacities : stated;
}

/// For a `max-length` such as 8h.
double length_of_duration(const Arguments& arguments, const Instance& instance) {
  double seconds = 0;
  if (parse_seconds(arguments.text("max-length"), seconds)) {
    arguments.refuse("max-length", "must be a number, or a duration such as 8h or 450m");
  }
  const std::string_view unit = known_unit_of_length(instance);
  if (!is_time_unit(unit)) {
    arguments.refuse("max-length", "lengths are not times here; give a plain number, or " +
                                       arguments.spell("speed", "30km/h"));
  }
  return seconds / find_unit(unit)->size;
}

void imply_salesmen(const Arguments& arguments, Fleet& fleet) {
  const auto imply = [&](const char* name, const auto& list) {
    if (arguments.has(name) && list.size() > 1 && !arguments.has("salesmen")) {
      fleet.salesmen = static_cast<int>(list.size());
    }
  };
  imply("speed", fleet.speeds);
  imply("capacity", fleet.capacities);
  imply("min-stops", fleet.min_stops);
  imply("max-stops", fleet.max_stops);
  if (!fleet.choose_depot) {
    imply("depot", fleet.starts);
  }
  imply("end", fleet.ends);
}

void settle_starts(const Arguments& arguments, Fleet& fleet) {
  if (fleet.has_start()) {
    return;
  }
  if (arguments.has("depot") && !fleet.choose_depot) {
    arguments.refuse("depot",
                     fmt::format("under {} routes have no depot",
                                 arguments.spell(fleet.no_depot ? "no-depot" : "start-anywhere")));
  }
  fleet.starts.clear();
}

}  // namespace

void apply_fleet_options(const Arguments& arguments, Instance& instance,
                         const std::vector<double>& file_capacities) {
  Fleet& fleet = instance.fleet;
  bool is_duration = false;
  const auto read = [&]<class Field>(const Option& option, Field& field) {
    const std::string name = option.name;
    if (!arguments.has(name) || name == "pin" || name == "fleet") {
      return;
    }
    if constexpr (std::is_same_v<Field, std::vector<int>>) {
      if (option.kind == Option::nodes) {
        field = nodes_named(arguments, name, instance);
        return;
      }
    }
    if (name == "speed") {
      apply_speeds(arguments, instance);
    } else if (name == "capacity" && input::to_upper(arguments.text(name)) == "FILE") {
      apply_file_capacities(arguments, file_capacities, fleet);
    } else if (name == "max-length" && !input::parse_number(arguments.text(name))) {
      is_duration = true;
    } else {
      arguments.read(option, field);
    }
  };
  for_each_fleet_option(read, fleet);
  imply_salesmen(arguments, fleet);
  settle_starts(arguments, fleet);
  if (has_fleet_table(arguments)) {
    apply_fleet_file(arguments, instance);
  }
  // Last, since speeds give lengths their unit.
  if (is_duration) {
    fleet.max_length = length_of_duration(arguments, instance);
  }
  if (arguments.has("pin")) {
    apply_pins(arguments, instance);
  }
  input::align_windows_with_night(instance);
}

bool has_fleet_table(const Arguments& arguments) {
  return arguments.has("fleet") || arguments.has("fleet-sheet");
}

bool asks_for_fewest(const Arguments& arguments) {
  return arguments.has("fewest") ? arguments.is_on("fewest")
                                 : arguments.has("max-length") && !arguments.has("salesmen");
}

}  // namespace mtsp
