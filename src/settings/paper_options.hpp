#pragma once

#include "mtsp/model/paper_parameters.hpp"
#include "settings/parameter.hpp"

namespace mtsp {

template <class Visit>
void for_each_paper_gahc_parameter(PaperParameters& paper, Visit& visit) {
  visit(Parameter{"population", "GAHC individuals, over all islands", 2, 1e9}, paper.population);
  visit(Parameter{"elite-share", "Best share of the population, which is copied", 0, 1},
        paper.elite_share);
  visit(Parameter{"tournament-size", "Individuals in a tournament", 1, 1000},
        paper.tournament_size);
  visit(Parameter{"crossover-rate", "Chance that a pair is crossed", 0, 1}, paper.crossover_rate);
  visit(Parameter{"mutation-attempts", "Attempts to mutate a child, per city", 0, 10},
        paper.mutation_attempts);
  visit(Parameter{"mutation-rate", "First chance that an attempt succeeds", 0, 1},
        paper.mutation_rate);
  visit(Parameter{"min-mutation-rate", "Lowest that the mutation rate adapts to", 0, 1},
        paper.min_mutation_rate);
  visit(Parameter{"max-mutation-rate", "Highest that the mutation rate adapts to", 0, 1},
        paper.max_mutation_rate);
  visit(Parameter{"adaptation-interval", "Generations between checks of the spread of fitness", 1,
                  1e9},
        paper.adaptation_interval);
  visit(Parameter{"mutation-decrease", "Share taken off the rate if the spread rose", 0, 1},
        paper.mutation_decrease);
  visit(
      Parameter{"mutation-increase", "Share added to the rate if the spread did not rise", 0, 100},
      paper.mutation_increase);
  visit(Parameter{"mutation-decay", "Share taken off the rate at every check", 0, 1},
        paper.mutation_decay);
  visit(Parameter{"climb-best-share", "Best share of the population, which hill-climbs", 0, 1},
        paper.climb_best_share);
  visit(Parameter{"climb-random-share", "Random share of the population that hill-climbs", 0, 1},
        paper.climb_random_share);
  visit(Parameter{"climb-steps", "Most moves in one of GAHC's hill climbs", 0, 1e9},
        paper.climb_steps);
}

template <class Visit>
void for_each_paper_aco_parameter(PaperParameters& paper, Visit& visit) {
  visit(Parameter{"ants", "Ants, over all islands", 1, 1e9}, paper.ants);
  visit(Parameter{"aco-iterations", "Iterations of an ACO run that has no other limit", 1, 1e9},
        paper.aco_iterations);
  visit(Parameter{"shortest-route-rate", "Chance that an ant extends its shortest route", 0, 1},
        paper.shortest_route_rate);
  visit(Parameter{"alpha-start", "Exponent of pheromone at the start", 0, 10}, paper.alpha_start);
  visit(Parameter{"alpha-end", "Exponent of pheromone at the end", 0, 10}, paper.alpha_end);
  visit(Parameter{"beta-start", "Exponent of 1 / distance at the start", 0, 10}, paper.beta_start);
  visit(Parameter{"beta-end", "Exponent of 1 / distance at the end", 0, 10}, paper.beta_end);
  visit(Parameter{"ga-interval", "Iterations between the ants' GA phases", 1, 1e9},
        paper.ga_interval);
  visit(Parameter{"ga-generations", "Generations in a GA phase", 0, 1e9}, paper.ga_generations);
  visit(Parameter{"ga-elite-share", "Best share of the ants, copied in a GA phase", 0, 1},
        paper.ga_elite_share);
  visit(Parameter{"ga-crossover-rate", "Chance that a pair of ants is crossed", 0, 1},
        paper.ga_crossover_rate);
  visit(Parameter{"ga-mutation-rate", "Mutation rate in a GA phase", 0, 1}, paper.ga_mutation_rate);
  visit(Parameter{"two-opt-steps", "Most 2-opt improvements to one of an ant's routes", 0, 1e9},
        paper.two_opt_steps);
  visit(Parameter{"aco-climb-interval", "Iterations between the ants' hill climbs", 1, 1e9},
        paper.aco_climb_interval);
  visit(Parameter{"aco-climb-share", "Random share of the ants that hill-climbs", 0, 1},
        paper.aco_climb_share);
  visit(Parameter{"aco-climb-steps", "Most moves in one of ACO's hill climbs", 0, 1e9},
        paper.aco_climb_steps);
  visit(Parameter{"evaporation", "Share of pheromone lost in an iteration", 0, 1},
        paper.evaporation);
  visit(Parameter{"initial-pheromone", "First level of pheromone on every leg", 1e-6, 1e6},
        paper.initial_pheromone);
  visit(Parameter{"deposit", "Pheromone that all ants together lay on a leg", 0, 1e6},
        paper.deposit);
  visit(Parameter{"migrant-deposit", "Pheromone that a migrant lays on each of its legs", 0, 1e6},
        paper.migrant_deposit);
  visit(Parameter{"deposit-by-total", "Deposit by total length, not by longest route", 0, 1},
        paper.deposit_by_total);
}

template <class Visit>
void for_each_parameter(PaperParameters& paper, Visit&& visit) {
  for_each_paper_gahc_parameter(paper, visit);
  for_each_paper_aco_parameter(paper, visit);
}

}  // namespace mtsp
