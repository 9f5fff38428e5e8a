#include "settings/settings.hpp"

#include <fmt/format.h>

#include "mtsp/model/error.hpp"
#include "settings/table.hpp"

namespace mtsp {

Limits effective_limits(const Settings& settings) {
  constexpr int paper_generations = 1000;
  constexpr int paper_patience = 50;

  Limits limits = settings.limits;
  if (limits.seconds || limits.generations || limits.patience) {
    return limits;
  }
  if (settings.preset == Preset::tuned) {
    limits.seconds = default_seconds;
  } else {
    const bool ants = settings.algorithm == Algorithm::aco;
    limits.generations = ants ? settings.paper.aco_iterations : paper_generations;
    limits.patience = paper_patience;
  }
  return limits;
}

bool has_effect(const Option& option, Preset preset) {
  return option.topic != (preset == Preset::tuned ? Topic::paper : Topic::tuned);
}

void validate(const Settings& settings, const OptionNamer& name) {
  for_each_setting(
      [&](const Option& option, const auto& field) { check_range(option, field, name); }, settings);
  const PaperParameters& paper = settings.paper;
  if (paper.min_mutation_rate > paper.max_mutation_rate) {
    throw InputError(fmt::format("{} is {}, but {} is only {}", name("min-mutation-rate"),
                                 paper.min_mutation_rate, name("max-mutation-rate"),
                                 paper.max_mutation_rate));
  }
}

std::vector<std::pair<std::string, std::string>> describe(const Settings& settings) {
  std::vector<std::pair<std::string, std::string>> described;
  const auto add = [&](const Option& option, const auto& field, const auto& default_field) {
    std::string text = value_text(option, field);
    const bool unset = text.empty() || (option.fallback != nullptr && field == default_field);
    if (!unset && has_effect(option, settings.preset)) {
      described.emplace_back(option.name, std::move(text));
    }
  };
  const Settings defaults;
  for_each_setting(add, settings, defaults);
  return described;
}

}  // namespace mtsp
