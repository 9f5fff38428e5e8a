#pragma once

namespace mtsp {

/// The published method. Population sizes are for the whole run, divided among the islands.
/// Shares and rates run from 0 to 1.
struct PaperParameters {
  // GAHC
  int population = 100000;
  double elite_share = 0.01;
  double crossover_rate = 0.8;
  /// The first chance that one attempt at a mutation succeeds; it then adapts, within these limits.
  double mutation_rate = 0.05;
  double min_mutation_rate = 0.00001;
  double max_mutation_rate = 0.1;
  /// Generations between looks at the spread of fitness.
  int adaptation_interval = 10;
  /// The shares by which a look lowers or raises the rate, and then lowers it either way.
  double mutation_decrease = 0.3;
  double mutation_increase = 0.1;
  double mutation_decay = 0.05;
  /// Who climbs when the spread has risen, and for how many steps.
  double climb_best_share = 0.01;
  double climb_random_share = 0.01;
  int climb_steps = 5;

  // GAHC and the GA phase of ACO
  int tournament_size = 5;
  /// Attempts at a mutation per child, for each city.
  double mutation_attempts = 0.5;

  // ACO
  int ants = 5000;
  /// The length of a run, and of its alpha and beta schedule, when no limit sets it.
  int aco_iterations = 150;
  /// The chance that an ant extends its shortest route, not a random one.
  double shortest_route_rate = 0.99;
  double alpha_start = 0.75;
  double alpha_end = 2.25;
  double beta_start = 2.25;
  double beta_end = 0.75;
  int ga_interval = 5;
  int ga_generations = 50;
  double ga_elite_share = 0.02;
  double ga_crossover_rate = 0.8;
  double ga_mutation_rate = 0.001;
  int two_opt_steps = 10;
  int aco_climb_interval = 10;
  double aco_climb_share = 0.01;
  int aco_climb_steps = 10;
  double evaporation = 0.05;
  double initial_pheromone = 1;
  /// What a leg gains in one iteration if every ant takes it and is as good as the best.
  double deposit = 1;
  /// What a leg gains from one migrant that is as good as the best.
  double migrant_deposit = 0.1;
  /// Ants deposit in inverse proportion to their total length, not their longest route.
  bool deposit_by_total = false;

  bool operator==(const PaperParameters&) const = default;
};

}  // namespace mtsp
