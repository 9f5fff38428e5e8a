#include "cli/options/typed_options.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <type_traits>

#include "cli/display/console.hpp"
#include "cli/options/speed.hpp"
#include "io/result/description.hpp"
#include "io/text/text.hpp"
#include "settings/settings.hpp"

namespace mtsp::cli {
namespace {

std::vector<int> nodes_named(const Arguments& arguments, const std::string& option,
                             const Instance& instance) {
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

}  // namespace

ProgramOptions program_options(const Arguments& arguments) {
  ProgramOptions options;
  for_each_program_option(arguments.command, arguments.reader(), options);
  return options;
}

Settings with_options(const Arguments& arguments, Settings settings) {
  for_each_setting(arguments.reader(), settings);
  validate(settings, arguments.places());
  return settings;
}

void warn_of_unused_parameters(const Arguments& arguments, Preset preset) {
  for (const Option& option : options_of(arguments.command)) {
    if (arguments.has(option.name) && !has_effect(option, preset)) {
      warn(fmt::format("{} has no effect under --preset {}", arguments.places()(option.name),
                       name_of(preset)));
    }
  }
}

ReadOptions read_options(const Arguments& arguments, bool rounded) {
  ReadOptions options{.tsplib_rounding = rounded};
  for_each_read_option(arguments.reader(), options);
  return options;
}

LoadedInstance load_instance(const std::string& path, const Arguments& arguments, bool rounded) {
  LoadedInstance loaded = read_instance(path, read_options(arguments, rounded));
  if (!program_options(arguments).quiet) {
    std::ranges::for_each(loaded.accounts, note);
  }
  for (const std::string& warning : loaded.warnings) {
    warn(warning);
  }
  return loaded;
}

void apply_fleet_options(const Arguments& arguments, Instance& instance) {
  Fleet& fleet = instance.fleet;
  const auto read = [&]<class Field>(const Option& option, Field& field) {
    if constexpr (std::is_same_v<Field, std::vector<int>>) {
      if (option.kind == Option::nodes && arguments.has(option.name)) {
        field = nodes_named(arguments, option.name, instance);
        if (field.size() > 1 && !arguments.has("salesmen")) {
          fleet.salesmen = static_cast<int>(field.size());
        }
        return;
      }
    }
    if (std::string_view(option.name) != "speed" || !apply_speed_with_unit(arguments, instance)) {
      arguments.read(option, field);
    }
  };
  for_each_fleet_option(read, fleet);
}

}  // namespace mtsp::cli
