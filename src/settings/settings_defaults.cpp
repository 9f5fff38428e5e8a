#include "settings/settings_defaults.hpp"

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

}  // namespace mtsp
