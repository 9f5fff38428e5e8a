#pragma once

#include "mtsp/model/instance.hpp"
#include "mtsp/model/settings.hpp"
#include "settings/option.hpp"

// The options of a run and of its fleet. Parsing, the help, the man page, validation, restarts,
// results and checkpoints all follow these rows, so a new option is a field and a row.
//
// Each function calls `visit(option, field...)` for every row, with that field of each object that
// it is given: one to read or write it, two to compare them.

namespace mtsp {

inline constexpr double max_seconds = 1e9;
inline constexpr double max_generations = 1e18;

template <class Visit>
void for_each_run_setting(Visit& visit, auto&... settings) {
  const auto everyday = rows_of(Topic::everyday, visit);
  const auto limit = rows_of(Topic::limits, visit);
  const auto islands = rows_of(Topic::islands, visit);
  islands({"algorithm", "The search, or both on alternate ranks"}, settings.algorithm...);
  islands({"preset", "The strongest, or the published method"}, settings.preset...);
  everyday({.name = "time-limit",
            .help = "Seconds to search; or 5m, 2h, 01:00:00",
            .range = {0, max_seconds},
            .value_name = "S",
            .fallback = "10, when no other limit is given",
            .may_change_on_restart = true},
           settings.limits.seconds...);
  limit({.name = "generations",
         .help = "Stop after G generations; the run is repeatable",
         .range = {0, max_generations},
         .value_name = "G",
         .may_change_on_restart = true},
        settings.limits.generations...);
  limit({.name = "patience",
         .help = "Stop after G generations without a better solution",
         .range = {1, max_generations},
         .value_name = "G",
         .may_change_on_restart = true},
        settings.limits.patience...);
  limit({.name = "target",
         .help = "Stop once the longest route is this short",
         .range = {0, 1e300},
         .value_name = "LENGTH",
         .may_change_on_restart = true},
        settings.limits.target...);
  everyday({"seed", "Seed of the random numbers"}, settings.seed...);
  everyday({.name = "threads",
            .help = "Threads per rank",
            .range = {0, 4096},
            .fallback = "its fair share of the CPUs",
            .may_change_on_restart = true},
           settings.threads...);
  islands({"topology", "Who sends to whom"}, settings.topology...);
  islands({.name = "migration-interval",
           .help = "Generations between exchanges",
           .range = {1, max_generations},
           .value_name = "G"},
          settings.migration_interval...);
  islands({.name = "migrants",
           .help = "Solutions sent to each neighbour",
           .range = {0, 10000},
           .fallback = "4 tuned, 2 paper"},
          settings.migrants...);
  islands({"pheromone-share", "Share of the colonies' mean pheromone taken at a merge", {0, 1}},
          settings.pheromone_share...);
}

template <class Visit>
void for_each_paper_gahc_setting(Visit& visit, auto&... settings) {
  const auto row = rows_of(Topic::paper, visit);
  row({"population", "GAHC individuals, over all islands", {2, 1e9}}, settings.paper.population...);
  row({"elite-share", "Best share of the population, which is copied", {0, 1}},
      settings.paper.elite_share...);
  row({"tournament-size", "Individuals in a tournament", {1, 1000}},
      settings.paper.tournament_size...);
  row({"crossover-rate", "Chance that a pair is crossed", {0, 1}},
      settings.paper.crossover_rate...);
  row({"mutation-attempts", "Attempts to mutate a child, per city", {0, 10}},
      settings.paper.mutation_attempts...);
  row({"mutation-rate", "First chance that an attempt succeeds", {0, 1}},
      settings.paper.mutation_rate...);
  row({"min-mutation-rate", "Lowest that the mutation rate adapts to", {0, 1}},
      settings.paper.min_mutation_rate...);
  row({"max-mutation-rate", "Highest that the mutation rate adapts to", {0, 1}},
      settings.paper.max_mutation_rate...);
  row({"adaptation-interval", "Generations between checks of the spread of fitness", {1, 1e9}},
      settings.paper.adaptation_interval...);
  row({"mutation-decrease", "Share taken off the rate if the spread rose", {0, 1}},
      settings.paper.mutation_decrease...);
  row({"mutation-increase", "Share added to the rate if the spread did not rise", {0, 100}},
      settings.paper.mutation_increase...);
  row({"mutation-decay", "Share taken off the rate at every check", {0, 1}},
      settings.paper.mutation_decay...);
  row({"climb-best-share", "Best share of the population, which hill-climbs", {0, 1}},
      settings.paper.climb_best_share...);
  row({"climb-random-share", "Random share of the population that hill-climbs", {0, 1}},
      settings.paper.climb_random_share...);
  row({"climb-steps", "Most moves in one of GAHC's hill climbs", {0, 1e9}},
      settings.paper.climb_steps...);
}

template <class Visit>
void for_each_paper_aco_setting(Visit& visit, auto&... settings) {
  const auto row = rows_of(Topic::paper, visit);
  row({"ants", "Ants, over all islands", {1, 1e9}}, settings.paper.ants...);
  row({"aco-iterations", "Iterations of an ACO run that has no other limit", {1, 1e9}},
      settings.paper.aco_iterations...);
  row({"shortest-route-rate", "Chance that an ant extends its shortest route", {0, 1}},
      settings.paper.shortest_route_rate...);
  row({"alpha-start", "Exponent of pheromone at the start", {0, 10}},
      settings.paper.alpha_start...);
  row({"alpha-end", "Exponent of pheromone at the end", {0, 10}}, settings.paper.alpha_end...);
  row({"beta-start", "Exponent of 1 / distance at the start", {0, 10}},
      settings.paper.beta_start...);
  row({"beta-end", "Exponent of 1 / distance at the end", {0, 10}}, settings.paper.beta_end...);
  row({"ga-interval", "Iterations between the ants' GA phases", {1, 1e9}},
      settings.paper.ga_interval...);
  row({"ga-generations", "Generations in a GA phase", {0, 1e9}}, settings.paper.ga_generations...);
  row({"ga-elite-share", "Best share of the ants, copied in a GA phase", {0, 1}},
      settings.paper.ga_elite_share...);
  row({"ga-crossover-rate", "Chance that a pair of ants is crossed", {0, 1}},
      settings.paper.ga_crossover_rate...);
  row({"ga-mutation-rate", "Mutation rate in a GA phase", {0, 1}},
      settings.paper.ga_mutation_rate...);
  row({"two-opt-steps", "Most 2-opt improvements to one of an ant's routes", {0, 1e9}},
      settings.paper.two_opt_steps...);
  row({"aco-climb-interval", "Iterations between the ants' hill climbs", {1, 1e9}},
      settings.paper.aco_climb_interval...);
  row({"aco-climb-share", "Random share of the ants that hill-climbs", {0, 1}},
      settings.paper.aco_climb_share...);
  row({"aco-climb-steps", "Most moves in one of ACO's hill climbs", {0, 1e9}},
      settings.paper.aco_climb_steps...);
  row({"evaporation", "Share of pheromone lost in an iteration", {0, 1}},
      settings.paper.evaporation...);
  row({"initial-pheromone", "First level of pheromone on every leg", {1e-6, 1e6}},
      settings.paper.initial_pheromone...);
  row({"deposit", "Pheromone that all ants together lay on a leg", {0, 1e6}},
      settings.paper.deposit...);
  row({"migrant-deposit", "Pheromone that a migrant lays on each of its legs", {0, 1e6}},
      settings.paper.migrant_deposit...);
  row({"deposit-by-total", "Deposit by total length, not by longest route"},
      settings.paper.deposit_by_total...);
}

template <class Visit>
void for_each_tuned_setting(Visit& visit, auto&... settings) {
  const auto row = rows_of(Topic::tuned, visit);
  row({"max-population", "Most solutions that one thread evolves", {1, 10000}},
      settings.tuned.max_population...);
  row({"pheromone-influence", "How strongly pheromones steer an ant; 0 ignores them", {0, 10}},
      settings.tuned.pheromone_influence...);
}

/// The rows of Settings, in the order in which results list them.
template <class Visit>
void for_each_setting(Visit visit, auto&... settings) {
  for_each_run_setting(visit, settings...);
  for_each_paper_gahc_setting(visit, settings...);
  for_each_paper_aco_setting(visit, settings...);
  for_each_tuned_setting(visit, settings...);
}

/// The rows of Fleet. They have no ranges, since Instance::validate() judges a fleet as a whole,
/// and they are saved with the instance.
template <class Visit>
void for_each_fleet_option(Visit visit, auto&... fleet) {
  const auto everyday = rows_of(Topic::everyday, visit);
  const auto row = rows_of(Topic::problem, visit);
  everyday({.name = "salesmen", .help = "Number of routes", .fallback = "as the file says"},
           fleet.salesmen...);
  row({.name = "depot",
       .help = "Where routes start: one node, or one per salesman",
       .kind = Option::nodes,
       .value_name = "ID[,ID...]"},
      fleet.starts...);
  row({.name = "end",
       .help = "Where routes end, if not where they start",
       .kind = Option::nodes,
       .value_name = "ID[,ID...]"},
      fleet.ends...);
  row({"open", "Routes end at their last city"}, fleet.open...);
  row({"allow-idle", "A salesman may stay at home"}, fleet.allow_idle...);
  const auto mixed = rows_of(Topic::fleet, visit);
  mixed({.name = "speed",
         .help = "Distance per unit of time, or 30km/h, 20mph",
         .kind = Option::list,
         .value_name = "V[,V...]"},
        fleet.speed...);
  mixed({.name = "max-stops", .help = "Most cities on a route", .value_name = "N[,N...]"},
        fleet.max_stops...);
  mixed({.name = "min-stops", .help = "Fewest cities on a route", .value_name = "N[,N...]"},
        fleet.min_stops...);
  mixed({.name = "capacity",
         .help = "Most demand that a salesman carries; file takes the instance's",
         .value_name = "Q[,Q...]"},
        fleet.capacities...);
  mixed({"reload", "A salesman may return to the start to load again"}, fleet.reload...);
  mixed({.name = "pin",
         .help = "The column that gives stops to salesmen, by number or name",
         .value_name = "COLUMN"},
        fleet.pins...);
  mixed({"start-anywhere", "Routes begin at their first city"}, fleet.start_anywhere...);
  mixed({"no-depot", "Every node is a city, and each route a loop"}, fleet.no_depot...);
  mixed({"choose-depot", "Each salesman uses any one of the depots"}, fleet.choose_depot...);
  mixed({.name = "max-length",
         .help = "No route is longer; without -m, find the fewest salesmen",
         .value_name = "L"},
        fleet.max_length...);
  mixed({"fewest", "As few of the salesmen as keep all rules"}, fleet.fewest...);
  mixed({"objective", "A route's length under windows"}, fleet.objective...);
  mixed({"allow-unserved", "Where not all stops fit, leave out those of least priority"},
        fleet.allow_unserved...);
  mixed({"together", "Stops at one place go to one salesman, one after the other"},
        fleet.together...);
  mixed({"tie-break", "What counts after the longest route"}, fleet.tie_break...);
  mixed({.name = "fleet",
         .help = "A table of name, start, end, speed, capacity, shift, skills and more",
         .kind = Option::path},
        fleet.names...);
}

}  // namespace mtsp
