#include "settings/settings_validation.hpp"

#include <fmt/core.h>

#include <optional>

#include "mtsp/model/error.hpp"
#include "settings/names.hpp"
#include "settings/paper_options.hpp"
#include "settings/tuned_options.hpp"

namespace mtsp {
namespace {

template <class Number>
void require_range(const char* name, Number value, double minimum, double maximum) {
  const auto number = static_cast<double>(value);
  if (!(number >= minimum && number <= maximum)) {
    throw InputError(
        fmt::format("--{} is {}, but must be from {} to {}", name, value, minimum, maximum));
  }
}

template <class Number>
void require_range(const char* name, std::optional<Number> value, double minimum, double maximum) {
  if (value) {
    require_range(name, *value, minimum, maximum);
  }
}

template <class Enum>
void require_named(const char* name, Enum value) {
  require_range(name, static_cast<int>(value), 0, enum_names<Enum>.size() - 1);
}

}  // namespace

void validate(const Settings& settings) {
  constexpr double most_seconds = 1e9;
  constexpr double most_generations = 1e18;

  require_named("algorithm", settings.algorithm);
  require_named("preset", settings.preset);
  require_named("topology", settings.topology);
  require_range("time-limit", settings.limits.seconds, 0, most_seconds);
  require_range("generations", settings.limits.generations, 0, most_generations);
  require_range("patience", settings.limits.patience, 1, most_generations);
  require_range("target", settings.limits.target, 0, 1e300);
  require_range("threads", settings.threads, 0, max_threads);
  require_range("migration-interval", settings.migration_interval, 1, most_generations);
  require_range("migrants", settings.migrants, 0, max_migrants);
  require_range("pheromone-share", settings.pheromone_share, 0, 1);

  const auto require_parameter = [](const Parameter& parameter, auto value) {
    require_range(parameter.name, value, parameter.minimum, parameter.maximum);
  };
  Settings visited = settings;
  for_each_parameter(visited.paper, require_parameter);
  for_each_parameter(visited.tuned, require_parameter);
  if (settings.paper.min_mutation_rate > settings.paper.max_mutation_rate) {
    throw InputError(fmt::format("--min-mutation-rate is {}, above --max-mutation-rate {}",
                                 settings.paper.min_mutation_rate,
                                 settings.paper.max_mutation_rate));
  }
}

}  // namespace mtsp
