#include "options/typed_options.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "options/fleet_options.hpp"
#include "settings/settings.hpp"

namespace mtsp {
namespace {

void pass_on_messages(const Arguments& arguments, LoadedInstance& loaded) {
  for (const std::string& account : std::exchange(loaded.accounts, {})) {
    arguments.note(account);
  }
  for (const std::string& warning : std::exchange(loaded.warnings, {})) {
    arguments.warn(warning);
  }
}

void keep_chosen_rules(const std::vector<Rule>& rules, LoadedInstance& loaded) {
  Instance& instance = loaded.instance;
  if (!input::includes(rules, Rule::windows)) {
    instance.windows.clear();
    instance.fleet.shifts.clear();
    instance.clock_times = false;
  }
  if (!input::includes(rules, Rule::pairs)) {
    instance.deliver_to.clear();
  }
  if (!input::includes(rules, Rule::skills)) {
    instance.skills.clear();
  }
  instance.fleet.capacities =
      input::includes(rules, Rule::capacity) ? loaded.capacities : std::vector<double>();
}

}  // namespace

RunOptions run_options(const Arguments& arguments, RunOptions options) {
  const auto read = [&](const Option& option, auto& field) {
    arguments.read(option, field);
    check_range(option, field, arguments.places());
  };
  for_each_run_option(read, options);
  return options;
}

Settings with_options(const Arguments& arguments, Settings settings) {
  for_each_setting(arguments.reader(), settings);
  validate(settings, arguments.places());
  return settings;
}

void warn_of_unused_parameters(const Arguments& arguments, Preset preset) {
  for (const Option& option : all_options()) {
    if (arguments.has(option.name) && !has_effect(option, preset)) {
      arguments.warn(fmt::format("{} has no effect under {}", arguments.places()(option.name),
                                 arguments.spell("preset", std::string(name_of(preset)))));
    }
  }
}

ReadOptions read_options(const Arguments& arguments, bool rounded) {
  ReadOptions options{.tsplib_rounding = rounded, .roads = arguments.held_matrix};
  for_each_read_option(arguments.reader(), options);
  if (options.rules.size() > 1 && std::ranges::count(options.rules, Rule::none) > 0) {
    arguments.refuse("rules", "none cannot be combined with others");
  }
  options.honours_priority = arguments.is_on("allow-unserved");
  options.has_fleet = has_fleet_table(arguments);
  options.pin = arguments.text("pin");
  options.spell = arguments.speller();
  if (arguments.held_files.contains(options.matrix)) {
    options.matrix_bytes = arguments.bytes_of(options.matrix);
  }
  return options;
}

LoadedInstance load_instance(const std::string& path, const Arguments& arguments, bool rounded,
                             bool has_capacities) {
  ReadOptions options = read_options(arguments, rounded);
  options.honours_demand = has_capacities || arguments.has("capacity") || options.has_fleet;
  LoadedInstance loaded = parse_instance(arguments.bytes_of(path), path, options);
  pass_on_messages(arguments, loaded);
  return loaded;
}

void apply_read_options(const Arguments& arguments, LoadedInstance& loaded) {
  Instance& instance = loaded.instance;
  const ReadOptions options = read_options(arguments, instance.rounded);
  const auto refuse_if_given = [&](std::initializer_list<const char*> names) {
    for (const char* name : names) {
      if (arguments.has(name)) {
        arguments.refuse(name, "the instance is not being read from a file or a table");
      }
    }
  };
  refuse_if_given({"input-format", "columns", "sheet"});
  if (!options.rules.empty()) {
    keep_chosen_rules(options.rules, loaded);
  }
  if (instance.metric <= Metric::maximum) {
    instance.rounded = options.tsplib_rounding;
  }
  if (options.matrix.empty()) {
    refuse_if_given({"decimal", "column"});
    if (options.shortest_paths && !instance.network) {
      take_shortest_paths(loaded, options);
    }
  } else if (instance.metric == Metric::matrix) {
    arguments.refuse("matrix", "the instance has a matrix already");
  } else {
    add_roads(loaded, options);
  }
  pass_on_messages(arguments, loaded);
}

}  // namespace mtsp
