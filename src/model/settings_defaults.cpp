#include "model/settings_defaults.hpp"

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
  } else if (settings.algorithm == Algorithm::gahc) {
    limits.generations = paper_generations;
    limits.patience = paper_patience;
  } else {
    limits.generations = settings.paper.aco_iterations;
  }
  return limits;
}

}  // namespace mtsp
