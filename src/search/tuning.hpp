#pragma once

#include <cstddef>

/// The numbers that shape the tuned search, set on generated instances. Temperatures are in units
/// of Problem::spacing(), and effort in microseconds for each city. Those of the cooling schedules
/// are in engines/tuned/cooling_schedules.cpp.
namespace mtsp::tuning {

// Annealing

/// A pass has a step of ruin and recreate for this many cities, then one sweep of the other moves.
inline constexpr int cities_per_step = 2;
/// Multipliers follow the weights within this many passes, so routes even out while still warm.
inline constexpr double multiplier_passes = 0.5;
/// Above this temperature, ruin and recreate undoes what kicks gain near it.
inline constexpr double hottest_for_kicks = 0.6;
/// Kicks cross larger barriers than single steps do, and need little heat; one-way ones twice this.
inline constexpr double most_kick_temperature = 0.15;
/// Hotter routes are in too poor an order to pool.
inline constexpr double hottest_for_pooling = 0.5;
/// Steps in a row start among this many cities, which fit in cache.
inline constexpr int cities_in_window = 2500;

// Moves

/// Christiaens and Vanden Berghe's longest string.
inline constexpr int longest_string = 10;
/// Two routes often must trade at two places at once to stay in balance.
inline constexpr double second_place_chance = 0.1;
/// Heavy cities find no room if they go back last.
inline constexpr double heavy_first_chance = 0.4;
/// A longer leg passes cities that have neither of its ends among their neighbours.
inline constexpr double long_leg_spacings = 1.8;
/// So this share of the steps looks at a sample of such legs, and tries the closest.
inline constexpr double long_leg_chance = 0.6;
inline constexpr int long_legs_seen = 24;
inline constexpr int long_legs_tried = 4;
/// Longer reversals cost more time than they can be worth, and one-way ones hardly ever gain.
inline constexpr int longest_reversal = 20'000;
inline constexpr int longest_directed_reversal = 30;
/// Routes that meet at farther neighbours also meet at nearer ones.
inline constexpr std::size_t tail_neighbours = 8;
/// These keep a sweep of transfers as cheap as a pass, however many and long the routes are.
inline constexpr int most_transfers_tried = 20;
inline constexpr int most_givers = 100;
inline constexpr int positions_sampled = 100;

// Routes that reload

/// Trips are short, so a step takes fewer cities than on whole routes.
inline constexpr int fewest_taken_from_trips = 4;
inline constexpr int most_taken_from_trips = 13;
/// Who makes which trip decides most of the quality, so most steps also trade one: mostly for
/// another, and mostly for one that the step has cut too.
inline constexpr double trade_chance = 0.6;
inline constexpr double swap_chance = 0.9;
inline constexpr double near_swap_chance = 0.6;
/// Heavy cities need room, and far ones set the course of a trip, so they often go back first.
inline constexpr double heaviest_first_chance = 0.15;
inline constexpr double farthest_first_chance = 0.55;
/// A new trip seldom pays for a city that fits elsewhere, so it is only sometimes tried.
inline constexpr double open_chance = 0.2;
/// For as many steps as there are cities. It is slow, since lengths change by whole trips.
inline constexpr double trip_multiplier_rate = 0.12;
/// Ruin and recreate orders a shorter trip as well as Lin-Kernighan does.
inline constexpr int fewest_stops_reordered = 40;

// Rules

/// Fewer than without rules, since each takes longer to put back.
inline constexpr int most_taken_under_rules = 18;
/// That an insertion passes over a place which would be its best so far.
inline constexpr double overlook_chance = 0.02;
/// Each is tried in turn, and else the order is random. Requests that are hard to place go first.
inline constexpr double dearest_first_chance = 0.3;
inline constexpr double narrow_first_chance = 0.3;
inline constexpr double laden_first_chance = 0.2;
inline constexpr double distant_first_chance = 0.25;
/// Routes tried beside those of a request's neighbours, and then for one that would stay unserved.
inline constexpr int random_hosts = 2;
inline constexpr int further_hosts = 50;
/// While requests are unserved, this share of the steps starts at one, and each tries so many.
inline constexpr double unserved_seed_chance = 0.5;
inline constexpr int unserved_tried = 4;
/// In spacings, for each time that a request has found no place. Much more lets routes grow long
/// and so leaves no room; much less is slow to serve anything.
inline constexpr double absence_price = 0.3;
/// Where requests may stay unserved, a cooler anneal weighs them by their priorities alone.
inline constexpr double coolest_for_absences = 0.4;
/// In a matrix, a request may fit only once others make a shortcut to it, so this share of the
/// steps with unserved requests puts one anywhere first.
inline constexpr double blind_chance = 0.03;
/// The first city would always open a route again that then cannot reach its minimum of stops.
inline constexpr double keep_idle_chance = 0.3;
/// Of a unit of travel at a temperature of 1, beside the objective. It falls with the root of that.
inline constexpr double travel_price = 0.3;
/// Tries of 2-opt*, which are cheap, for each step of ruin and recreate.
inline constexpr int tails_per_step = 2;
/// Kicks end for the pass once the rules have refused about this many more than they let stand.
inline constexpr int kicks_refused = 6;
/// Steps take about this many times as long, so a round has fewer members.
inline constexpr double slowness_under_rules = 5;

// Dividing the cities

/// Cells cannot show what routes gain by passing through a cluster side by side, as wedges do. So
/// an instance that has time for several divisions tries both kinds.
inline constexpr double geometry_chance = 0.4;
/// A coarse division is taken even if it looks this much worse, since its borders are ragged.
inline constexpr double coarse_allowance = 1.02;
/// Of the distance between cells, this share always counts, which keeps routes compact.
inline constexpr double compactness = 0.1;
/// Of all work: with less empty land than this to cross, a coarse search is not worth its time.
inline constexpr double least_empty_share = 0.01;
/// Evening out a town takes crossings of the gap round it, so its work may differ from its share by
/// this many of them, and by this part of a route.
inline constexpr double crossings_tolerated = 3;
inline constexpr double most_imbalance = 0.2;
/// Narrower gaps occur among any random points.
inline constexpr double least_gap_spacings = 3;

// Regions

/// Enough for two descents.
inline constexpr double first_round_effort = 14;
/// A round heats up what the last one left, so it must be much longer to end better.
inline constexpr double round_growth = 4;
/// For each worker. It bounds the work that a restart on other ranks repeats.
inline constexpr double most_round_effort = 5000;
/// A region of the usual size stays in cache and has short reversals; in one below the smallest,
/// too many legs are fixed.
inline constexpr double usual_region_cities = 3000;
inline constexpr double smallest_region_cities = 500;
inline constexpr double largest_region_cities = 20'000;
/// Below this share of cities next to another route, routes hardly meet.
inline constexpr double least_border_share = 0.005;
/// Enough that length can pass along a chain of routes.
inline constexpr double routes_in_group = 4;
/// Every island repeats each merge, so a batch lasts as long as this many, if its pass does.
inline constexpr double merges_per_batch = 30;
/// Every island also repeats anneal_tails() with this many swaps, and split_long_legs() this often.
inline constexpr int swaps_per_route = 200;
inline constexpr int passes_per_split = 4;
/// See Objective. With much less, a route that is to take length would get it by melting.
inline constexpr double region_base = 0.3;
/// Longer legs are out of a region's reach, and are split into legs of no less than the second.
inline constexpr double unsplit_leg_spacings = 10;
inline constexpr double split_leg_spacings = 3;

// Populations

/// The first round is one short anneal, so that a good solution comes early.
inline constexpr double first_population_effort = 100;
/// With less, one solution needs all of it.
inline constexpr double least_effort_for_population = 200;
/// Shares of a round. Anneals get most of it, since crossing only combines what they have found.
inline constexpr double polishing_share = 0.1;
inline constexpr double regrouping_share = 0.5;
inline constexpr double most_crossing_share = 0.3;
/// About what it takes the members to converge.
inline constexpr double crossing_effort_per_member = 30;
/// Of the time for annealing. A reheat keeps its division of the cities, so new ones get more.
inline constexpr double multistart_share = 0.68;
/// A fresh start sometimes goes back to the best solution instead, which may be short of its best.
inline constexpr double return_chance = 0.2;
/// That a member after the starts is new too: poor itself, it gives the others new legs.
inline constexpr double new_member_chance = 0.3;
/// Immigrants have the legs that the members lack.
inline constexpr double immigrant_donor_chance = 0.6;
/// After this many passes without a gain, the members have converged.
inline constexpr int most_idle_passes = 20;
/// Nagata and Kobayashi's number, and more to choose from for a child that unites several cycles.
inline constexpr int children_per_crossing = 30;
inline constexpr int children_per_further_cycle = 8;
/// Longer cycles take long to judge and almost never gain.
inline constexpr std::size_t most_legs_in_cycle = 100;
/// More gained nothing, and every checkpoint holds them.
inline constexpr std::size_t most_pooled_stops = 200'000;

// Ants

/// The attraction of a leg without pheromone, so that a colony still tries new ones.
inline constexpr double base_level = 0.1;
/// How far chance moves the logarithm of a leg's weight. With much more, an ant's routes are poor.
inline constexpr double rank_noise = 0.05;
/// Added to the saturation, so that the first deposit counts for less than certainty.
inline constexpr double prior_saturation = 0.02;

}  // namespace mtsp::tuning
