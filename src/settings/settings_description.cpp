#include "settings/settings_description.hpp"

#include <fmt/core.h>

#include <optional>

#include "settings/names.hpp"
#include "settings/paper_options.hpp"
#include "settings/tuned_options.hpp"

namespace mtsp {

std::vector<std::pair<std::string, std::string>> describe(const Settings& settings) {
  std::vector<std::pair<std::string, std::string>> options;
  const auto add = [&](const char* name, const auto& value) {
    options.emplace_back(name, fmt::format("{}", value));
  };
  const auto add_if_set = [&](const char* name, const auto& value) {
    if (value) {
      add(name, *value);
    }
  };
  add("algorithm", name_of(settings.algorithm));
  add("preset", name_of(settings.preset));
  add_if_set("time-limit", settings.limits.seconds);
  add_if_set("generations", settings.limits.generations);
  add_if_set("patience", settings.limits.patience);
  add_if_set("target", settings.limits.target);
  add("seed", settings.seed);
  if (settings.threads > 0) {
    add("threads", settings.threads);
  }
  add("topology", name_of(settings.topology));
  add_if_set("migration-interval", settings.migration_interval);
  add_if_set("migrants", settings.migrants);
  add("pheromone-share", settings.pheromone_share);

  const auto add_parameter = [&](const Parameter& parameter, const auto& value) {
    add(parameter.name, value);
  };
  Settings visited = settings;
  if (settings.preset == Preset::paper) {
    for_each_parameter(visited.paper, add_parameter);
  } else {
    for_each_parameter(visited.tuned, add_parameter);
  }
  return options;
}

}  // namespace mtsp
