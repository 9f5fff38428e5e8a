#include "cli/settings_options.hpp"

#include <fmt/core.h>

#include "cli/console.hpp"
#include "mtsp/model/error.hpp"
#include "settings/paper_options.hpp"
#include "settings/settings_validation.hpp"
#include "settings/tuned_options.hpp"

namespace mtsp::cli {
namespace {

/// Names the run file and the line in place of the option, where the value came from there.
void validate_in_place(const Arguments& arguments, const Settings& settings) {
  try {
    validate(settings);
  } catch (const InputError& error) {
    const std::string message = error.what();
    for (const auto& [name, given] : arguments.options) {
      if (message.starts_with("--" + name + " ")) {
        throw InputError(given.place + message.substr(2 + name.size()));
      }
    }
    throw;
  }
}

}  // namespace

Settings with_options(const Arguments& arguments, Settings settings) {
  arguments.read("algorithm", settings.algorithm);
  arguments.read("preset", settings.preset);
  arguments.read("time-limit", settings.limits.seconds);
  arguments.read("generations", settings.limits.generations);
  arguments.read("patience", settings.limits.patience);
  arguments.read("target", settings.limits.target);
  arguments.read("seed", settings.seed);
  arguments.read("threads", settings.threads);
  arguments.read("topology", settings.topology);
  arguments.read("migration-interval", settings.migration_interval);
  arguments.read("migrants", settings.migrants);
  arguments.read("pheromone-share", settings.pheromone_share);
  const auto read = [&](const Parameter& parameter, auto& value) {
    arguments.read(parameter.name, value);
  };
  for_each_parameter(settings.paper, read);
  for_each_parameter(settings.tuned, read);
  validate_in_place(arguments, settings);
  return settings;
}

void warn_of_idle_parameters(const Arguments& arguments, Settings settings) {
  const auto check = [&](const Parameter& parameter, const auto& /*value*/) {
    if (arguments.has(parameter.name)) {
      warn(fmt::format("{} has no effect under --preset {}",
                       arguments.options.at(parameter.name).place, name_of(settings.preset)));
    }
  };
  if (settings.preset == Preset::tuned) {
    for_each_parameter(settings.paper, check);
  } else {
    for_each_parameter(settings.tuned, check);
  }
}

}  // namespace mtsp::cli
