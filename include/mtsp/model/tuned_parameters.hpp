#pragma once

namespace mtsp {

/// The tuned preset, which sizes everything else from the instance and the budget.
struct TunedParameters {
  /// The most solutions that one thread evolves.
  int max_population = 100;
  /// How strongly pheromones steer an ant; 0 ignores them.
  double pheromone_influence = 1;

  bool operator==(const TunedParameters&) const = default;
};

}  // namespace mtsp
